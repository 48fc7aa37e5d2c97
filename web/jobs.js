// What the page offers: for each job its files, its controls and its example.
//
// A control stands for a flag of the command. The table of options gives its kind and its choices,
// and it is shown only if the job takes the flag. An empty value leaves the flag out. `when` says for
// which settings it is shown. One that is `more` is folded away. Two controls with one flag give it
// twice, and then need different ids. A box that `gives` a value stands for the flag with that value.
// A menu of columns that has `none` can give the flag an empty name. A file's control that
// `isForEach` gives its flag once for each file, even if they all agree.
//
// If a job's output is rows of its input, `rowsSuffix` gives what a saved copy adds to the name.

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
    table: "A row for each gene",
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

/** Controls for a flag that may be repeated. Each appears once the one before it has a column. */
function repeated(flag, labels, first = {}) {
  const idAt = (number) => flag.slice(2) + (number === 0 ? "" : number + 1);
  return labels.map((label, number) =>
    control(
      flag,
      label,
      number === 0 ? first : {
        id: idAt(number),
        when: (settings) => labels.slice(0, number).every((_, n) => settings[idAt(n)]?.trim()),
      },
    )
  );
}

const GROUP_LABELS = ["Separately for each", "And for each", "And then for each"];

const TYPES = [
  control("--type", "Type of the values", { more }),
  control("--type", "Type of the positions", { id: "type2", more }),
];

const meter = {
  id: "meter",
  title: "Read a meter",
  summary: "Find how much each counter counted, in spite of bad readings, resets and new meters.",
  subcommand: () => "meter",
  rowsSuffix: (settings) => settings.show && !settings.per && !settings.format && "-totals",
  slots: [{ label: "Readings", least: 1, most: 1 }],
  fileControls: [
    ...repeated("--column", ["Counter", "Second counter", "Third counter", "Fourth counter"], {
      empty: "Every counter",
    }),
    control("--sort-by", "Times", { empty: "As found", none: "None" }),
    ...repeated("--within", ["A meter for each", ...GROUP_LABELS.slice(1)], {
      empty: "As found",
      none: "None",
    }),
    ...READING,
  ],
  controls: [
    control("--per", "Use in each", { empty: "The whole time" }),
    control("--show", "Rows", {
      empty: "None",
      labels: { all: "All, with a total" },
      when: (settings) => !settings.per && !settings.format,
    }),
    entry("--max-rate", "Greatest rate", "15/h"),
    entry("--wraps-at", "Shows 0 again at", "100000"),
    { ...FORMAT, more },
    ...TYPES,
    ...READING_ALL,
  ],
  saves: [
    { label: "Save the output", settings: {} },
    {
      label: "Save the readings with totals",
      settings: { show: "all", per: "", format: "" },
    },
  ],
  example: {
    story: "A house's electricity meter was read every three hours, and was reset once.",
    files: [{ name: "house.csv" }],
  },
};

const clean = {
  id: "clean",
  title: "Clean a column",
  summary:
    "Drop the fewest rows from a column that should never fall, such as a meter or an odometer.",
  subcommand: () => "clean",
  rowsSuffix: (settings) => settings.show === "all" ? "-status" : "-cleaned",
  slots: [{ label: "Table", least: 1, most: 1 }],
  fileControls: [
    control("--column", "Values"),
    control("--sort-by", "In order of", { empty: "The rows" }),
    ...repeated("--within", GROUP_LABELS),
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
    control("--keep", "The first row must stay", {
      id: "keep-first",
      kind: "check",
      gives: "first",
    }),
    control("--keep", "The last row must stay", { id: "keep-last", kind: "check", gives: "last" }),
    control("--replace", "A bad value", {
      empty: "Drop its row",
      labels: {
        blank: "Leave its cell empty",
        previous: "Repeat the last good one",
        linear: "Fill in between good ones",
      },
    }),
    control("--show", "Output", {
      labels: {
        kept: "The cleaned file",
        dropped: "The dropped rows",
        all: "All rows, with a status",
      },
    }),
    ...TYPES,
    ...READING_ALL,
  ],
  saves: [
    { label: "Save the cleaned file", settings: { show: "" }, dropsRows: true },
    { label: "Save the table", settings: { show: "all" } },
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
    control("--column", "Values"),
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

const DRAWING = [
  control("--label", "Name", { isForEach: true }),
  entry("--draw", "Sequences to draw", "chr2,chr1-,chr5:2M-3M", { isForEach: true }),
];
const STYLE = control("--style", "Kind of picture", {
  empty: "As suits",
  labels: { dots: "Dots", ribbons: "Ribbons" },
});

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
    control("--id", "Items"),
    control("--sort-by", "In order of", { empty: "The rows" }),
    control("--group-by", "Groups"),
    ...DRAWING,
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
    STYLE,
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
    { label: "Genomes", least: 1 },
    { label: "Hits", flag: "--hits", least: 1 },
  ],
  fileControls: DRAWING,
  controls: [
    control("--evalue", "Weakest hit"),
    control("--max-gap", "Widest gap, in genes"),
    control("--min-size", "Fewest pairs in a block"),
    control("--expect", "Blocks allowed by chance"),
    entry("--quota", "Quota of pairs", "1:1"),
    STYLE,
    control("--self", "Compare each with itself too"),
    control("--common", "Only blocks in every genome"),
    FORMAT,
    ENCODING,
  ],
  saves: [...SAVES, { label: "Save the files for other tools", exportsTo: "synteny" }],
  example: {
    story: "These are the genes of two small genomes, and the hits between them.",
    files: [{ name: "fern.bed" }, { name: "moss.bed" }, { name: "hits.tsv", slot: 1 }],
  },
};

export const JOBS = [clean, meter, subsequence, order, synteny];
