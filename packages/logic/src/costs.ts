/**
 * What each step costs, in units of work. A unit should take about the same time whatever the prover is doing, and
 * `pnpm bench work-unit` measures how far it does. A plain pass of a loop costs 1. Fractions are sums of powers of
 * two, so that totals are exact on every machine. A change here changes every counter under a work limit.
 */
export const COST = {
  // The search
  /** One turn of the search loop. */
  searchStep: 1,
  /** Taking a candidate from the store. */
  selection: 45,
  /** The same for an atom that waits as a number. */
  atomSelection: 8,
  /** Adding a right split, beside 1 for each literal of its reason. */
  rightSplit: 10,
  /** A look-ahead, beside its propagation. */
  trial: 20,
  /** Setting a search up, for each symbol of the signature. */
  searchSymbol: 2,

  // Ground clauses
  /** Loading a clause, beside 1 for each literal. */
  groundClause: 4,
  /** Reading a word of a watch list. */
  watchStep: 0.1875,
  /** Looking for a new guard of a clause. */
  guard: 2,

  // Conflicts
  /** A literal of a reason, on the way to the left splits. */
  explainLiteral: 1.5,
  /** A literal of a reason, on the way to a lemma. */
  learnLiteral: 0.25,
  /** A literal that learning marks. */
  markLiteral: 1.5,
  /** A literal of a lemma that is being lifted. */
  liftGoal: 20,
  /** A lemma, when the arena is collected. */
  moveLemma: 20,

  // The join
  /** Indexing a literal of a clause with variables. */
  indexLiteral: 100,
  /** Planning a step of a join, for each literal of the clause. */
  planLiteral: 4,
  /** Trying a clause on a new context literal. */
  occurrence: 1,
  /** Asking for the partners of a literal. */
  retrieval: 2,
  /** Visiting a node of an index. */
  trieNode: 1,
  /** Inserting a term into an index, for each symbol. */
  trieInsertion: 2,
  /** Passing over a possible partner. */
  partner: 0.25,
  /** Unifying a literal with a partner. */
  pairing: 1.5,
  /** A subterm that the occurs check visits. */
  occursStep: 0.25,
  /** Matching two context literals. */
  match: 2,
  /** Testing whether a Skolem literal strikes a literal out. */
  skolemTest: 1,
  /** Writing an instance out, for each symbol, and for four more. */
  instanceSymbol: 0.375,
  /** Testing a partial instance against the bound. */
  boundTest: 3.5,
  /** Testing whether an Assert is new. */
  knownTest: 2,
  /** Queueing an Assert, beside 1 for each symbol. */
  assert: 20,
  /** Making a candidate, for each literal of its remainder, and for three more. */
  remainderLiteral: 8,

  // Saturation
  /** Looking a term up in the store, or adding it. */
  storedTerm: 1.5,
  /** Visiting a node of an index. */
  indexNode: 0.25,
  /** Visiting a subterm, to unify, match or compare it. */
  subtermVisit: 1,
  /** Testing a clause's fingerprint, or passing an entry of a list. */
  listEntry: 1.25,
  /** Building a conclusion, and handing it to the chooser. */
  conclusion: 14,
  /** Taking a clause from the chooser, and building it again with its justification. */
  pickedClause: 220,
  /** Entering a literal or subterm of a picked clause into an index. */
  indexEntry: 48,

  // Preprocessing
  /** Reading a formula for its symbols, to select it or not. */
  selectedFormula: 40,
  /** A literal that clausification gives. */
  clausifiedLiteral: 30,
  /** Simplifying a clause by units, beside 1 for each literal. */
  unitTest: 4,
  /** Counting a literal towards the pure predicates. */
  purityLiteral: 2,
  /** Indexing a literal for subsumption. */
  subsumptionLiteral: 8,
  /** Passing over a clause that might be subsumed. */
  subsumptionTarget: 0.5,
  /** A step of a subsumption test. */
  subsumptionStep: 1.5,
  /** A literal of a clause that is shortened. */
  strengthenLiteral: 4,
  /** A literal of a resolvent, when a predicate is eliminated. */
  resolvedLiteral: 30,
  /** Inferring sorts from a term, beside 1 for each argument. */
  sortAtom: 2,
  /** Trying a rule or a goal on a chain. */
  chainRule: 4,
  /** Matching an argument on a chain. */
  chainArgument: 2,
  /** An argument of a composed rule. */
  composedArgument: 30,
  /** Giving a defined atom its value in a model. */
  definedAtom: 30,

  // Equality
  /** A literal that flattening gives. */
  flatLiteral: 20,
  /** Reading a literal of a ground problem with equality. */
  equalityLiteral: 10,
  /** A link of the path between two equal terms. */
  closureLink: 2,
  /** A node of congruence closure, when it is made. */
  closureNode: 12,
  /** A context literal that congruence closure reads. */
  closureLiteral: 0.5,
  /** A use of a term whose class is merged, or an equation of a term on a path. */
  closureUse: 0.25,
  /** Looking a signature up. */
  closureSignature: 1.5,
  /** A part of a path that is noted as a route. */
  closureRoute: 0.5,
  /** An explanation, beside its paths. */
  explanation: 4,

  // Grounding
  /** Preparing a clause, for each literal, and for three more. */
  groundingLiteral: 55,
  /** Planning the join of a guard. */
  groundingGuard: 90,
  /** Filing an atom in an index. */
  groundingIndex: 2,
  /** Matching an atom, for each argument, and for four more. */
  groundingSlot: 0.25,
  /** Looking up the atoms for a guard. */
  groundingLookUp: 3,
  /** Making an atom of an instance, beside 1 for each argument. */
  groundAtom: 6,
  /** Storing an instance, beside 1 for each literal. */
  groundInstance: 2,
  /** Handing an atom on to the search. */
  exportedAtom: 18,

  // Finite models
  /** Naming the ground subterms of a term. */
  namedTerm: 10,
  /** A literal of a clause whose functions become graphs. */
  graphLiteral: 85,
  /** Counting the instances of a clause for one size. */
  sizedClause: 2,
  /** Setting up the instances of a clause, for each literal, and for two more. */
  counterLiteral: 18,
  /** Clearing or translating a word of the encoding. */
  tableWord: 0.3125,
  /** An instance, for each literal, and for two more. */
  encodedLiteral: 0.375,
  /** Making an atom over the elements, beside 1 for each argument. */
  encodedAtom: 9,
} as const;
