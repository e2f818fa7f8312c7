// What the letters of the Article 4 procedure say. The sender and the decision are the user's; nothing is made up.
import type { Contours } from "../../analysis/contours/contour-types";
import type { InterferenceAtPoint } from "../../analysis/interference/effects";
import type { Criterion } from "../../criteria/criteria";
import { Criteria } from "../../criteria/criteria";
import { areaName } from "../../geography/areas";
import type { Ge06Record } from "../../model/records";
import { listed, someOf } from "../../model/wording";
import { captioned, figureBlocks, notes, paragraph, smallPrint } from "../../present/document/blocks";
import { characteristics } from "../../present/document/characteristics";
import { factsTable } from "../../present/document/table";
import { contourMap } from "../../present/figures/maps/contour-map";
import { decimal, spanText } from "../../present/formatting";
import { article4Dates } from "../../rules/agreement/article-4-dates";
import { isOfExtract } from "../../rules/screening/screened";
import { doubtsIn } from "../../rules/steps/reach";
import { field, labelOf, named, notExaminedText, placeText, triggerText } from "../../rules/wording";
import { bearingOnSites } from "./basis";
import type { Decision, LetterOptions } from "./options";
import { numbered, prose, withReferences, type Paper, type Part } from "./outline";
import { confirmationText, givenLines, STANDING_WORDS, STATUS } from "./statements";

/** One proposal, as a letter tells of it. */
export interface Matter {
  readonly record: Ge06Record;
  readonly contours?: Contours;
  /** Ids of the other members of its network. */
  readonly summedWith: readonly string[];
  /** The harm to each victim, or to the worst. */
  readonly harm: readonly (InterferenceAtPoint & { readonly id: string; readonly administration: string })[];
  readonly isWorstOnly?: boolean;
  readonly notExamined: readonly string[];
  /** Of a screening, which knows it even where no contour was drawn. */
  readonly isExtract?: boolean;
  readonly criteria: readonly Criterion[];
  /** Where and when it was published, if it has been. */
  readonly publication?: string;
  readonly publicationDate?: string;
  readonly affectedPerBureau?: readonly string[];
  /** In a reply. */
  readonly decision?: Decision;
}

export interface Letter {
  /** ITU symbols. */
  readonly from: string;
  readonly to: string;
  readonly matters: readonly Matter[];
}

const TOLD =
  /^(Site|Area|Assigned frequency|Necessary bandwidth|Notice|Maximum e\.r\.p\.|Polarisation|Pattern|Antenna height|Effective height|Planning configuration|Reference network|Single-frequency network|Changes)/;

const EXTRACT =
  " They rest on the free extract of the BR IFIC, which is not the whole Plan or List. The entries that it leaves out could change the figures and the contours.";

const ROLES = {
  broadcasting: "that protects broadcasting",
  "other-service": "that protects other primary services",
  transmitting: "of the transmitting station",
  receiving: "of the receiving station",
};

export function letterPaper({ from, to, matters }: Letter, options: LetterOptions): Paper {
  const { sender, date, reference, signatory, reasons } = options;
  const isReply = matters.some(({ decision }) => decision);
  const concerned = isReply ? from : to;
  const stations = listed(
    matters.map(({ record }) => labelOf(record)),
    3,
  );
  const title = `GE06 Agreement, Article 4: ${isReply ? "reply on" : "request for agreement to"} ${stations}`;
  const recipient = administrationText(to);
  const isExtract = matters.some((matter) => matter.isExtract || matter.notExamined.some(isOfExtract));
  const used = [...new Map(matters.flatMap(({ criteria }) => criteria).map((one) => [one.id, one])).values()];
  const parts: Part[] = [
    paragraph("Dear Sir or Madam,"),
    ...(isReply ? reply(from, matters) : request(from, to, matters)),
    ...(reasons ?? "")
      .split(/\n\s*\n/)
      .flatMap((text) => (text.trim() ? [paragraph(text.replace(/\s*\n\s*/g, " ").trim())] : [])),
    paragraph(deadlineText(matters, isReply, options)),
    paragraph(`The characteristics and our calculations are enclosed.${isExtract ? EXTRACT : ""}`),
    { ...prose([`Yours faithfully,\n\n\n${signatory || "[name and signature]"}`]), breaks: true },
    ...matters.flatMap((matter) => enclosure(matter, concerned, options)),
    smallPrint(`${confirmationText(bearingOnSites(used, matters))} ${STATUS}`),
  ];
  return {
    title,
    particulars: givenLines({ From: sender, To: recipient, Date: date || "[date]", Reference: reference }),
    marks: {
      subject: title,
      sender,
      author: sender,
      recipient,
      date: date || "[date]",
      reference,
      documentNumber: reference,
      signatory,
    },
    author: sender,
    header: [reference, title].filter(Boolean).join(" · "),
    footer: "",
    parts: numbered(parts),
  };
}

function administrationText(symbol: string): string {
  const name = areaName(symbol) ?? symbol;
  return `The Administration of ${/^(United|Netherlands|Comoros|Gambia)|Republic|Federation/.test(name) ? "the " : ""}${name}`;
}

function describedAll(matters: readonly Matter[]): string {
  const one = ({ record, publication }: Matter): string =>
    `${record.action === "MODIFY" ? "the modification of " : ""}${labelOf(record)} on ${decimal(record.frequencyMhz, 6)} MHz${publication ? ` (${publication})` : ""}`;
  return listed(matters.map(one));
}

function request(from: string, to: string, matters: readonly Matter[]): Part[] {
  const [affecting, reaching] = [true, false].map((is) =>
    matters.filter(({ contours }) => contours?.affected.includes(to) === is),
  );
  const opening = `${administrationText(from)} proposes ${describedAll(matters)} under Article 4 of the GE06 Agreement.`;
  const which = (some: readonly Matter[]): string =>
    matters.length === 1 ? "this proposal" : listed(some.map(({ record }) => record.id));
  return [
    paragraph(opening),
    ...(affecting.length > 0
      ? [
          paragraph(
            `By our calculation under Annex 4 Section I, your administration is affected by ${which(affecting)}. We therefore request your agreement.`,
          ),
        ]
      : []),
    ...(reaching.length > 0
      ? [
          paragraph(
            `The contours of Annex 4 Section I do not identify your administration for ${which(reaching)}, but by our calculation a trigger field strength is reached all the same. We request your agreement as a precaution.`,
          ),
        ]
      : []),
  ];
}

function reply(from: string, matters: readonly Matter[]): Part[] {
  const administration = administrationText(from);
  const decided = (decision: Decision, words: string): Part[] => {
    const some = matters.filter((matter) => matter.decision === decision);
    return some.length > 0
      ? [prose([`${administration} `, { text: words, strong: true }, ` ${describedAll(some)}.`])]
      : [];
  };
  const unnamed = matters.filter(({ affectedPerBureau }) => affectedPerBureau && !affectedPerBureau.includes(from));
  return [
    paragraph(
      `We have examined your ${matters.length > 1 ? "proposals" : "proposal"} under Article 4 of the GE06 Agreement.`,
    ),
    ...decided("agree", "agrees to"),
    ...decided("object", "objects to"),
    ...(unnamed.length > 0
      ? [
          paragraph(
            `The Bureau's list for ${listed(unnamed.map(({ record }) => record.id))} does not name ${named(from)}.`,
          ),
        ]
      : []),
  ];
}

function deadlineText(
  matters: readonly Matter[],
  isReply: boolean,
  { criteria = Criteria.standard() }: LetterOptions,
): string {
  const [published] = matters.flatMap(({ publicationDate }) => publicationDate ?? []);
  const { value, unit, standing } = criteria.get("article-4.reply");
  const doubt =
    standing === "unconfirmed"
      ? "unconfirmed: we have not checked it against the text of the Agreement"
      : STANDING_WORDS[standing];
  const period = `${value} ${unit} from publication in Part A`;
  if (published === undefined) return `As we understand the procedure, the period for a reply is ${period} (${doubt}).`;
  const last = article4Dates(published, { criteria }).find(({ step }) => step === "reply")?.date;
  return `${isReply ? "The period for this reply ends on" : "We would be grateful for your reply by"} ${last} (${doubt}), which is ${period} on ${published}.`;
}

/** @param concerned The administration whose territory and stations the figures are about. */
function enclosure(matter: Matter, concerned: string, { boundaries }: LetterOptions): Part[] {
  const { record, contours, summedWith, harm, isWorstOnly } = matter;
  const victims = harm.filter(({ administration }) => administration === concerned);
  const identifying = (contours?.features ?? []).flatMap(({ properties }) => {
    const { role, affected, triggerDbuvm, timePercent, distancesKm, protects = [] } = properties;
    if (role === "combined" || !affected.includes(concerned) || triggerDbuvm === undefined) return [];
    const inside = protects.filter((one) => one.inside && one.administration === concerned).map(({ id }) => id);
    const extent = distancesKm ? `, extends ${spanText(distancesKm, "km")}` : "";
    const takesIn =
      inside.length > 0
        ? `takes in a receiver of ${listed(inside, 12)}`
        : `reaches the territory of ${named(concerned)}`;
    return [
      `The contour ${ROLES[role]}, at ${triggerText(triggerDbuvm)} for ${timePercent} % of the time${extent} and ${takesIn}.`,
    ];
  });
  const reached = (contours?.alsoReached ?? [])
    .filter(({ administration }) => administration === concerned)
    .map(
      (one) =>
        `The field reaches ${field(one.fieldDbuvm)} at ${placeText(one)}, against a trigger of ${triggerText(one.triggerDbuvm)}.`,
    );
  const findings = [...identifying, ...reached];
  const harmed = isWorstOnly
    ? `the station of ${named(concerned)} that suffers most, at its worst test point`
    : `the stations of ${named(concerned)}, at the worst test point of each`;
  return [
    ...notes(`Enclosure: ${labelOf(record)}`, [
      ...(summedWith.length > 0
        ? [`${record.id} forms one network with ${someOf(summedWith)}. Our calculations are for the whole network.`]
        : []),
      ...(findings.length > 0
        ? findings
        : [contours ? `No contour that we drew identifies ${named(concerned)}.` : "We could draw no contour."]),
      ...reservationsOf(matter),
    ]),
    ...withReferences([
      ...captioned(
        `Characteristics of ${labelOf(record)}`,
        factsTable(characteristics(record).filter(({ name }) => TOLD.test(name))),
      ),
      ...captioned(`Usable field strength of ${harmed}`, {
        columns: ["Station", "Test point", "Before, dB(µV/m)", "After, dB(µV/m)", "Increase, dB"],
        rows: victims.map((one) => [one.id, placeText(one), one.beforeDbuvm, one.afterDbuvm, one.increaseDb]),
      }),
      ...(victims.length > 0 ? [paragraph(increaseText(matter))] : []),
      ...figureBlocks(contours ? [contourMap(contours, { boundaries })] : []),
    ]),
  ];
}

/** Left unexplained, the increase would pass for one station's share, or for what a modification adds. */
function increaseText({ record: { id, action }, summedWith }: Matter): string {
  const isNetwork = summedWith.length > 0;
  const whose = isNetwork ? `the whole network of ${someOf([id, ...summedWith])}` : id;
  return [
    `“Before” is without any field of ${whose}, or of an entry that it replaces. “After” adds all of its field as proposed.`,
    ...(isNetwork ? [`The increase is that of the network, and not of ${id} alone.`] : []),
    ...(action === "MODIFY"
      ? [
          "This notice is a modification, and the figures do not compare it with the entry as it now stands: against that entry the increase may be smaller, or be a decrease.",
        ]
      : []),
  ].join(" ");
}

/** The extract is told once in the letter itself, and who else is reached is nothing to its reader. */
function reservationsOf({ contours, notExamined }: Matter): string[] {
  const parts = notExamined.filter((part) => !isOfExtract(part));
  return [...(contours ? doubtsIn(contours) : []), ...(parts.length > 0 ? [notExaminedText(parts)] : [])];
}
