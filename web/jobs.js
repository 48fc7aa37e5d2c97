// What the page offers: for each job its files, its controls and its example.
//
// A control stands for a flag of the command. Its kind is "column", "choice", "text" or "check", and
// an empty value leaves the flag out. `when` says for which settings it is shown. One that is `more`
// is folded away. Two controls with one flag give it twice, and then need ids of their own.

const column = (flag, label, rest) => ({ kind: "column", flag, label, ...rest });
const choice = (flag, label, choices, rest) => ({ kind: "choice", flag, label, choices, ...rest });
const entry = (flag, label, hint, rest) => ({ kind: "text", flag, label, hint, ...rest });
const check = (flag, label, rest) => ({ kind: "check", flag, label, ...rest });
const named = (first, ...values) => [["", first], ...values.map((value) => [value, value])];
const more = true;

const TYPES = ["number", "text", "date", "duration"];
const FORMATS = [["", "Text"], ["csv", "CSV"], ["json", "JSON"]];
const ENCODING = entry("--encoding", "Encoding", "latin1", { more, changesLayout: true });

const READING = [
  ...[
    entry("--delimiter", "Delimiter", "; tab space none"),
    entry("--header", "Line of the header", "2, or none"),
    entry("--lines", "Lines of the data", "5:100"),
    entry("--quote", "Quote mark", "' or none"),
    entry("--comment", "Comment mark", "# or none"),
    choice("--decimal", "Decimal mark", named("As found", ".", ",")),
  ].map((control) => ({ ...control, more, changesLayout: true })),
  ENCODING,
  choice("--date-order", "Order in dates", named("As found", "dmy", "mdy", "ymd"), { more }),
  entry("--date-format", "Format of dates", "%y%m%d-%H%M", { more }),
  entry("--round", "Round to", "0.1", { more }),
  entry("--where", "Only rows where", "site=A7", { more }),
];

const READING_ALL = [
  entry("--missing", "Mark for a missing value", "-999", { more, changesLayout: true }),
  check("--skip-invalid", "Skip invalid values and rows", { more, changesLayout: true }),
  check("--ignore-case", "Ignore letter case", { more }),
  check("--list", "Read a table as one list", { more, changesLayout: true }),
];

const clean = {
  id: "clean",
  title: "Clean a column",
  summary:
    "Drop the fewest rows from a column that should never fall, such as a meter or an odometer.",
  subcommand: () => "clean",
  slots: [{ label: "Table", least: 1, most: 1 }],
  fileControls: [
    column("--column", "Values", {
      suggests: (columns) => columns.findLast((c) => c.type === "number"),
    }),
    column("--sort-by", "In order of", { empty: "The rows" }),
    column("--within", "Separately for each"),
    column("--within", "And for each", { id: "within2", when: (settings) => settings.within }),
    column("--weight", "Weighted by"),
    ...READING,
  ],
  controls: [
    entry("--max-rate", "Greatest rate", "15, or 15/h"),
    entry("--min-rate", "Least rate", "0"),
    entry("--tolerance", "Tolerated fall", "0.5, or 2s"),
    entry("--restart", "Cost of a reset, in rows", "10"),
    check("--strict", "Values must differ"),
    check("--decreasing", "Values should go down"),
    choice("--show", "Output", [["", "The cleaned file"], ["dropped", "The dropped rows"], [
      "all",
      "All rows, with a status",
    ]]),
    choice("--type", "Type of the values", named("As found", ...TYPES), { more }),
    choice("--type", "Type of the positions", named("As found", ...TYPES), { id: "type2", more }),
    ...READING_ALL,
  ],
  saves: [
    { label: "Save the cleaned file", settings: { show: "" }, suffix: "-cleaned" },
    { label: "Save the table", settings: { show: "all" }, suffix: "-status" },
  ],
  example: {
    story: "Two cars' odometers were read each day, and a few readings are wrong.",
    files: [{ name: "fleet.csv", settings: { column: "km", "sort-by": "day", within: "car" } }],
  },
};

const SAVES = [
  { label: "Save the output", settings: {} },
  { label: "Save the table", settings: { format: "csv" } },
];

const subsequence = {
  id: "subsequence",
  title: "Common subsequence",
  summary: "Find the most values that every series rises through, with any others between them.",
  subcommand: () => "",
  slots: [{ label: "Series", least: 1, mayRepeat: true }],
  fileControls: [
    column("--column", "Values", {
      suggests: (columns) => columns.find((c) => c.type === "number"),
    }),
    column("--x", "Label the picture by", { empty: "The index" }),
    entry("--row", "Values along the row named", "Sweden", { more }),
    ...READING,
  ],
  controls: [
    check("--weak", "Allow equal neighbours"),
    check("--decreasing", "Go down instead of up"),
    choice("--type", "Type of the values", named("number", ...TYPES.slice(1))),
    choice("--format", "Output", FORMATS),
    ...READING_ALL,
  ],
  saves: SAVES,
  example: {
    story: "These are the weekly levels of two reservoirs.",
    files: [
      { name: "reservoirs.csv", settings: { column: "North", x: "Week" } },
      { name: "reservoirs.csv", settings: { column: "South", x: "Week" } },
    ],
  },
};

const forOrder = (settings) => !settings.question;
const forBlocks = (settings) => settings.question === "blocks";
const notForMoves = (settings) => settings.question !== "moves";

const order = {
  id: "order",
  title: "Order and moves",
  summary:
    "Find the items that keep their order in every list, or the fewest moves from one list to another.",
  subcommand: (settings) => settings.question || "order",
  slots: [
    { label: "Lists", least: 1, mayRepeat: true },
    { label: "Table of ids that match", flag: "--match", least: 0, most: 1, when: notForMoves },
  ],
  fileControls: [
    column("--id", "Items", {
      suggests: (columns) => columns.find((c) => c.type === "text") ?? columns[0],
    }),
    column("--sort-by", "In order of", { empty: "The rows" }),
    column("--group-by", "Groups", { when: notForMoves }),
    choice("--sort-order", "Direction", [["", "Lowest first"], ["desc", "Highest first"]], {
      more,
      usual: "asc",
    }),
    choice("--type", "Type of the positions", named("As found", ...TYPES), { more }),
    column("--within", "Separately for each", { more, when: notForMoves }),
    column("--lists-by", "A list for each", { more }),
    ...READING,
  ],
  controls: [
    choice("", "Find", [["", "The common order"], ["moves", "The fewest moves"], [
      "blocks",
      "Blocks",
    ]], { id: "question" }),
    choice("--repeats", "Repeated items", [
      ["", "Are an error"],
      ["all", "All may match"],
      ["each", "Each in turn"],
      ["any", "Any one matches"],
      ["drop", "Drop them"],
    ]),
    entry("--min-size", "Fewest items in a chain", "3", { when: notForMoves }),
    entry("--max-gap", "Widest gap", "25", { when: forBlocks }),
    check("--allow-reverse", "Lists may be reversed", { when: forOrder }),
    check("--circular", "Lists are circles", { when: notForMoves }),
    choice("--format", "Output", FORMATS),
    column("--weight", "Weighted by", { more }),
    ...READING_ALL,
  ],
  saves: SAVES,
  example: {
    story: "These are a league's final tables in two years.",
    files: [{ name: "league-2022.txt" }, { name: "league-2023.txt" }],
  },
};

const synteny = {
  id: "synteny",
  title: "Synteny",
  summary:
    "Find the blocks of genes that keep their order, from gene files and the hits of BLAST or DIAMOND.",
  subcommand: () => "synteny",
  slots: [
    { label: "Genomes", least: 1, takes: /\.(gff3?|gtf|bed)(\.gz)?$/i },
    { label: "Hits", flag: "--hits", least: 1, takes: /./ },
  ],
  fileControls: [],
  controls: [
    entry("--evalue", "Weakest hit", "1e-5"),
    entry("--max-gap", "Widest gap, in genes", "25"),
    entry("--min-size", "Fewest pairs in a block", "2"),
    entry("--expect", "Blocks allowed by chance", "0.25"),
    check("--self", "Compare each with itself too"),
    check("--common", "Only blocks in every genome"),
    choice("--format", "Output", [...FORMATS, ["collinearity", "MCScanX's collinearity"], [
      "anchors",
      "jcvi's anchors",
    ], ["paf", "PAF"]]),
    ENCODING,
  ],
  saves: SAVES,
  example: {
    story: "These are the genes of two small genomes, and the hits between them.",
    files: [{ name: "fern.bed" }, { name: "moss.bed" }, { name: "hits.tsv", slot: 1 }],
  },
};

export const JOBS = [clean, subsequence, order, synteny];
