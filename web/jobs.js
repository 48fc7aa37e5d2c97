// What the page offers: for each job its files, its controls and its example.
//
// A control stands for a flag of the command. The table of options gives its kind and its choices,
// and it is shown only if the job takes the flag. An empty value leaves the flag out. `when` says for
// which settings it is shown. One that is `more` is folded away. Two controls with one flag give it
// twice, and then need different ids.

const control = (flag, label, rest) => ({ flag, label, ...rest });
const entry = (flag, label, hint, rest) => control(flag, label, { hint, ...rest });
const more = true;

const FORMAT = control("--format", "Output", {
  labels: {
    text: "Text",
    csv: "CSV",
    json: "JSON",
    collinearity: "MCScanX's collinearity",
    anchors: "jcvi's anchors",
    paf: "PAF",
  },
});
const ENCODING = entry("--encoding", "Encoding", "latin1", { more, changesLayout: true });

const READING = [
  ...[
    entry("--delimiter", "Delimiter", "; tab space none"),
    entry("--header", "Line of the header", "2, or none"),
    entry("--lines", "Lines of the data", "5:100"),
    entry("--quote", "Quote mark", "' or none"),
    control("--comment", "Comment mark"),
    control("--decimal", "Decimal mark"),
  ].map((one) => ({ ...one, more, changesLayout: true })),
  ENCODING,
  control("--date-order", "Order in dates", { more }),
  entry("--date-format", "Format of dates", "%y%m%d-%H%M", { more }),
  entry("--round", "Round to", "0.1", { more }),
  entry("--where", "Only rows where", "site=A7", { more }),
];

const READING_ALL = [
  entry("--missing", "Mark for a missing value", "-999", { more, changesLayout: true }),
  control("--skip-invalid", "Skip invalid values and rows", { more, changesLayout: true }),
  control("--ignore-case", "Ignore letter case", { more }),
  control("--list", "Read a table as one list", { more, changesLayout: true }),
];

const clean = {
  id: "clean",
  title: "Clean a column",
  summary:
    "Drop the fewest rows from a column that should never fall, such as a meter or an odometer.",
  subcommand: () => "clean",
  slots: [{ label: "Table", least: 1, most: 1 }],
  fileControls: [
    control("--column", "Values", {
      suggests: (columns) => columns.findLast((c) => c.type === "number"),
    }),
    control("--sort-by", "In order of", { empty: "The rows" }),
    control("--within", "Separately for each"),
    control("--within", "And for each", { id: "within2", when: (settings) => settings.within }),
    control("--weight", "Weighted by"),
    ...READING,
  ],
  controls: [
    entry("--max-rate", "Greatest rate", "15, or 15/h"),
    entry("--min-rate", "Least rate", "0"),
    entry("--tolerance", "Tolerated fall", "0.5, or 2s"),
    entry("--restart", "Cost of a reset, in rows", "10"),
    control("--strict", "Values must differ"),
    control("--decreasing", "Values should go down"),
    control("--show", "Output", {
      labels: {
        kept: "The cleaned file",
        dropped: "The dropped rows",
        all: "All rows, with a status",
      },
    }),
    control("--type", "Type of the values", { more }),
    control("--type", "Type of the positions", { id: "type2", more }),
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
    control("--column", "Values", {
      suggests: (columns) => columns.find((c) => c.type === "number"),
    }),
    control("--x", "Label the picture by", { empty: "The index" }),
    entry("--row", "Values along the row named", "Sweden", { more }),
    ...READING,
  ],
  controls: [
    control("--weak", "Allow equal neighbours"),
    control("--decreasing", "Go down instead of up"),
    control("--type", "Type of the values"),
    FORMAT,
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

const order = {
  id: "order",
  title: "Order and moves",
  summary:
    "Find the items that keep their order in every list, or the fewest moves from one list to another.",
  subcommand: (settings) => settings.question || "order",
  slots: [
    { label: "Lists", least: 1, mayRepeat: true },
    { label: "Table of ids that match", flag: "--match", least: 0, most: 1 },
  ],
  fileControls: [
    control("--id", "Items", {
      suggests: (columns) => columns.find((c) => c.type === "text") ?? columns[0],
    }),
    control("--sort-by", "In order of", { empty: "The rows" }),
    control("--group-by", "Groups"),
    control("--sort-order", "Direction", {
      labels: { asc: "Lowest first", desc: "Highest first" },
      more,
      isNeverEmpty: true,
    }),
    control("--type", "Type of the positions", { more }),
    control("--within", "Separately for each", { more }),
    control("--lists-by", "A list for each", { more }),
    ...READING,
  ],
  controls: [
    control("", "Find", {
      id: "question",
      kind: "choice",
      choices: [["", "The common order"], ["moves", "The fewest moves"], ["blocks", "Blocks"]],
    }),
    control("--repeats", "Repeated items", {
      labels: {
        error: "Are an error",
        all: "All may match",
        each: "Each in turn",
        any: "Any one matches",
        drop: "Drop them",
      },
    }),
    control("--min-size", "Fewest items in a chain"),
    control("--max-gap", "Widest gap"),
    control("--allow-reverse", "Lists may be reversed"),
    control("--circular", "Lists are circles"),
    FORMAT,
    control("--weight", "Weighted by", { more }),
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
    control("--evalue", "Weakest hit"),
    control("--max-gap", "Widest gap, in genes"),
    control("--min-size", "Fewest pairs in a block"),
    control("--expect", "Blocks allowed by chance"),
    control("--self", "Compare each with itself too"),
    control("--common", "Only blocks in every genome"),
    FORMAT,
    ENCODING,
  ],
  saves: SAVES,
  example: {
    story: "These are the genes of two small genomes, and the hits between them.",
    files: [{ name: "fern.bed" }, { name: "moss.bed" }, { name: "hits.tsv", slot: 1 }],
  },
};

export const JOBS = [clean, subsequence, order, synteny];
