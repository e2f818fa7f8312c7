import { expect, test } from "vitest";
import { Criteria } from "../../lib/criteria/criteria";
import { article4Dates } from "../../lib/rules/agreement/article-4-dates";

const dates = (...args: Parameters<typeof article4Dates>) =>
  article4Dates(...args).map(({ step, date, standing }) => `${date} ${step} ${standing}`);

test("the dates count calendar days from the publication, and all are unconfirmed", () => {
  expect(dates("2026-10-13", { receivedDate: "2026-09-10", assistanceDate: "2027-01-25" })).toEqual([
    "2026-10-20 publication unconfirmed",
    "2026-11-22 inclusion unconfirmed",
    "2026-12-02 reminder unconfirmed",
    "2026-12-27 reply unconfirmed",
    "2027-03-06 assistance unconfirmed",
    "2028-12-27 lapse unconfirmed",
  ]);
});

test("24 months after 29 February is 28 February", () => {
  expect(dates("2027-12-16").slice(2)).toEqual(["2028-02-29 reply unconfirmed", "2030-02-28 lapse unconfirmed"]);
});

test("a date is confirmed only when every period under it is", () => {
  const criteria = Criteria.standard().with({ "article-4.inclusion": 30, "article-4.lapse": 12 });
  const [inclusion, , , lapse] = dates("2026-10-13", { criteria });
  expect([inclusion, lapse]).toEqual(["2026-11-12 inclusion user", "2027-12-27 lapse unconfirmed"]);
});

test.each(["13/10/2026", "2026-02-30", "", undefined])("%j is refused", (date) => {
  expect(() => article4Dates(date as string)).toThrow(/date of publication is .*expected a date/);
});
