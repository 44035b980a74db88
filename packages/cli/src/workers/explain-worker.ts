import { observe } from "../explain/observe.js";
import { serve } from "./serve.js";

void serve(observe);
