// A plot as an SVG document that stands by itself.
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { escapeText } from "./markup.js";

const STYLE = {
  fontFamily: "Helvetica, Arial, sans-serif",
  fontSize: "12px",
  color: "#24292f",
  background: "white",
};

/** Writes a node as XML, escaping all text and attributes in the same way for a file and for the page. */
function xml(node: Node): string {
  if (node.nodeType !== node.ELEMENT_NODE) return escapeText(node.textContent ?? "");
  const element = node as Element;
  // Plot's sheet would apply to the whole page, and a file needs none of it.
  if (element.localName === "style") return "";
  const attributes: string[] = [...element.attributes].map(({ name, value }) => {
    const short: string = /^(d|cx|cy|[xy][12]|transform)$/.test(name)
      ? value.replace(/(\.\d\d)\d+/g, "$1")
      : value;
    return ` ${name}="${escapeText(short)}"`;
  });
  return `<${element.localName}${attributes.join("")}>${[...element.childNodes].map(xml).join("")}</${element.localName}>`;
}

export function draw(description: string, options: Plot.PlotOptions): string {
  const { document } = parseHTML("<!doctype html><html></html>");
  const svg: Element = Plot.plot({ ...options, document, style: STYLE, ariaLabel: description });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  svg.setAttribute("role", "img");
  return xml(svg);
}
