import { join } from "node:path";
import { symbolsOf } from "../../analysis/contours/contour-types";
import { checkNotInput, writeFileSafely } from "../../io/files/write-file";
import { BOUNDARIES, CRITERIA, optionsCheck } from "../../model/options";
import * as is from "../../model/shapes";
import { someOf } from "../../model/wording";
import { described, isKind } from "../../present/result-kinds";
import { findingIn } from "../../rules/examine";
import type { Case } from "../../rules/finding";
import { checkedAdministration, hasBureauList } from "../../rules/screening/screened";
import type { Screening } from "../../rules/screening/screening-types";
import type { Letter, Matter } from "./letters";
import type { LetterOptions } from "./options";

const DECISION = is.oneOf(["agree", "object"]);

const checkOptions = optionsCheck<LetterOptions>(
  {
    sender: is.required(is.text),
    decisions: is.anyObject,
    administration: is.text,
    reasons: is.text,
    date: is.text,
    reference: is.text,
    signatory: is.text,
    publicationDate: is.date,
    template: is.text,
    inputs: is.listOf(is.anything),
    boundaries: BOUNDARIES,
    criteria: CRITERIA,
  },
  {
    misplaced: {
      decision: { shape: DECISION, advice: 'Give decisions, by id: { "KOTKA-22": "object" }.', agrees: () => false },
    },
  },
);

/**
 * Writes a draft letter in Word for each administration concerned, and gives their paths. Your own proposals, from
 * `examine`, get requests for agreement. With `decisions`, the proposals of others get replies: give their cases, or
 * what `screenIfic` found. A date or a name that you leave out stands in brackets, to be filled in.
 *
 *     await saveLetters(examine(proposal, { plan }), "out/letters", { sender: "Spectrum planning unit" });
 *     await saveLetters(screening, "out/letters", { sender, decisions: { "EX-COAST": "object" } });
 */
export async function saveLetters(
  subject: Case | readonly Case[] | Screening,
  folder: string,
  options: LetterOptions,
): Promise<string[]> {
  if (typeof folder !== "string") throw new TypeError('saveLetters needs the folder to write into, such as "letters"');
  checkOptions("saveLetters", options ?? {});
  if (!options.sender.trim()) throw new RangeError("saveLetters: sender is empty. It is yours to give");
  const results = [subject].flat();
  const wrong = results.find((one) => !isKind("case")(one) && !(one === subject && isKind("screening")(one)));
  if (wrong !== undefined || results.length === 0) {
    throw new TypeError(
      `saveLetters takes cases from examine, or what screenIfic gave. This is ${described(wrong ?? subject)}`,
    );
  }
  const sources = results.flatMap((one) => one.inputs);
  if (sources.find(({ role }) => role === "boundaries")?.sha256 !== options.boundaries?.source?.sha256) {
    throw new RangeError("Give saveLetters the `boundaries` that the analysis had, for the maps");
  }
  const letters = isKind("screening")(subject)
    ? replies(published(subject), options.administration ?? subject.administration, options)
    : lettersOn(
        [subject].flat().map((one) => matterOf(one, options)),
        options,
      );

  // That a case gets no request must not pass for an all-clear.
  const written = new Set(letters.flatMap(({ matters }) => matters.map(({ record }) => record)));
  for (const one of options.decisions ? [] : [subject].flat().filter(isKind("case")))
    if (!written.has(one.record)) console.warn(`No letter was written on ${one.id}. ${one.summary}`);
  const [{ letterPaper }, { wordPaper }, { withSharedNames }] = await Promise.all([
    import("./letters"),
    import("./word"),
    import("./basis"),
  ]);
  const inputs = [...(options.inputs ?? []), options.template, ...sources];
  const kind = options.decisions ? "reply" : "request";
  const paths = letters.map(({ from, to }) => join(folder, `${kind}-${from}-to-${to}.docx`));
  for (const path of paths) await checkNotInput(path, inputs);
  for (const [at, letter] of letters.entries()) {
    const { bytes, warnings } = await wordPaper(
      withSharedNames(letterPaper(letter, options), sources),
      options.template,
    );
    await writeFileSafely(paths[at], bytes, inputs);
    if (at === 0) for (const warning of warnings) console.warn(`warning: ${warning}`);
  }
  return paths;
}

function matterOf(examined: Case, { publicationDate }: LetterOptions): Matter {
  const coordination = findingIn(examined, "coordination");
  const contours = coordination?.evidence.flatMap((one) => (one.kind === "contours" ? [one.contours] : []))[0];
  // With no letter written, nobody would seem to be affected.
  if (!contours)
    throw new RangeError(
      `No letter can be written on ${examined.id}, which has no contours under Article 4. ${examined.summary}`,
    );
  const found = examined.findings.filter(({ rule }) => rule !== "receivability");
  const harms = (["compatibility", "tdab-protection", "analogue-protection"] as const).map((rule) =>
    findingIn(examined, rule),
  );
  return {
    record: examined.record,
    contours: { ...contours, affected: examined.affected, alsoReached: examined.alsoReached },
    summedWith: examined.summedWith,
    harm: findingIn(examined, "compatibility")?.values.caused ?? [],
    notExamined: [...new Set([coordination, ...harms].flatMap((one) => one?.values.notExamined ?? []))],
    criteria: found.flatMap(({ criteria }) => criteria),
    publicationDate,
  };
}

function published({ published: notices, issue, date, isExtract, criteria }: Screening): Matter[] {
  return notices
    .filter(({ replyBy }) => replyBy)
    .map(({ record, contours, summedWith, harm, notExamined, harmNotExamined = [], publication, ...rest }) => ({
      record,
      contours,
      summedWith,
      harm: harm ? [harm] : [],
      isWorstOnly: true,
      notExamined: [...notExamined, ...harmNotExamined, ...(contours?.notExamined ?? [])],
      isExtract,
      criteria,
      publication: [`BR IFIC ${issue}`, publication].filter(Boolean).join(", "),
      publicationDate: date,
      affectedPerBureau: hasBureauList(rest) ? rest.affectedPerBureau : undefined,
    }));
}

function lettersOn(matters: readonly Matter[], options: LetterOptions): Letter[] {
  if (options.decisions) return replies(matters, options.administration, options);
  return gathered(
    matters.flatMap((matter) => {
      const concerned = [...(matter.contours?.affected ?? []), ...symbolsOf(matter.contours?.alsoReached)];
      return concerned.map((to) => ({ from: matter.record.administration, to, matters: [matter] }));
    }),
  );
}

function replies(
  matters: readonly Matter[],
  administration: string | undefined,
  { decisions = {} }: LetterOptions,
): Letter[] {
  const ids = someOf(matters.map(({ record }) => record.id)) || "none";
  if (Object.keys(decisions).length === 0) {
    throw new RangeError(
      `A reply needs your decision, as in decisions: { "ID": "agree" } or "object". The proposals are ${ids}`,
    );
  }
  if (administration === undefined)
    throw new RangeError('A reply needs the administration that gives it, as in administration: "FIN"');
  const from = checkedAdministration(administration);
  return gathered(
    Object.entries(decisions).map(([id, decision]) => {
      if (decision !== "agree" && decision !== "object") {
        throw new RangeError(`The decision on ${id} is ${is.described(decision)}; expected "agree" or "object"`);
      }
      const meant = matters.filter(({ record }) => [record.id, `${record.administration}/${record.id}`].includes(id));
      if (meant.length === 0) throw new RangeError(`There is no proposal ${id} to reply to. The proposals are ${ids}`);
      const to = meant[0].record.administration;
      if (meant.length > 1)
        throw new RangeError(`Several proposals have the id ${id}. Name the administration too, as in ${to}/${id}`);
      if (to === from) throw new RangeError(`${id} is a proposal of ${from} itself, so there is nobody to reply to`);
      return { from, to, matters: [{ ...meant[0], decision }] };
    }),
  );
}

/** One letter from each administration to each other. */
function gathered(letters: readonly Letter[]): Letter[] {
  const byPair = new Map<string, Letter>();
  for (const letter of letters) {
    const key = `${letter.from} ${letter.to}`;
    byPair.set(key, { ...letter, matters: [...(byPair.get(key)?.matters ?? []), ...letter.matters] });
  }
  return [...byPair.keys()].sort().map((key) => byPair.get(key) as Letter);
}
