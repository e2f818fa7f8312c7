import { describe, expect, it } from "vitest";
import { examine } from "../../lib/rules/examine";
import { ARTICLE_5, finding, ops, UNDER_513 } from "./builders";

function hours(text: string) {
  const [fromMinute, toMinute] = text
    .split("-")
    .map((clock) => Number(clock.slice(0, 2)) * 60 + Number(clock.slice(2)));
  return { hours: { fromMinute, toMinute } };
}

describe("rule 10, hours-of-operation", () => {
  it.each([
    ["0600-2200", "0600-2200", 0, []],
    ["0559-2200", "0600-2200", 1, ["0559-0600"]],
    ["0600-2201", "0600-2200", 1, ["2200-2201"]],
    ["2300-0500", "2200-0600", 0, []],
    ["0000-0600", "2200-0600", 0, []],
    ["2200-2400", "2200-0600", 0, []],
    ["2130-0700", "2200-0600", 90, ["2130-2200", "0600-0700"]],
    ["2200-0001", "1800-2400", 1, ["0000-0001"]],
    ["2200-0000", "1800-2400", 0, []],
    ["0500-2300", "2200-0600", 960, ["0600-2200"]],
    ["2200-0600", "0600-2200", 480, ["2200-0600"]],
    ["2200-0600", "0000-2400", 0, []],
    ["0000-2400", "0600-2200", 480, ["2200-0600"]],
  ])("%s against %s leaves %d minutes uncovered", (notified, agreed, uncoveredMinutes, uncovered) => {
    const result = finding("hours-of-operation", ops({ ...ARTICLE_5, ...hours(notified) }), {
      list: [ops(hours(agreed))],
    });
    expect(result.values).toMatchObject({ uncoveredMinutes, uncovered });
    expect(result.outcome).toBe(uncoveredMinutes ? "unfavourable" : "favourable");
  });

  const none = { hours: undefined };
  it.each([
    ["Article 4 with hours", ops(), {}, "favourable"],
    ["Article 4 without", ops(none), {}, "incomplete"],
    ["§ 5.1.3 with hours, whatever the List says", ops(UNDER_513), { list: [ops(hours("0600-0700"))] }, "favourable"],
    ["§ 5.1.3 without", ops({ ...UNDER_513, ...none }), {}, "incomplete"],
    ["Article 5 without", ops({ ...ARTICLE_5, ...none }), { list: [ops()] }, "incomplete"],
    ["Article 5 with no List", ops(ARTICLE_5), {}, "incomplete"],
    ["Article 5 with no entry", ops(ARTICLE_5), { list: [ops({ id: "OTHER" })] }, "incomplete"],
    ["Article 5 with an entry that has no hours", ops(ARTICLE_5), { list: [ops(none)] }, "incomplete"],
  ])("%s", (_, notice, options, outcome) => {
    const result = finding("hours-of-operation", notice, options);
    expect(result.outcome).toBe(outcome);
    expect("missing" in result.values).toBe(outcome === "incomplete");
  });

  it("makes a proposal without hours incomplete, and still says who is affected", () => {
    const result = examine(ops({ ...none, latitude: 53.43, longitude: 14.55 }));
    expect(result.conclusion).toBe("incomplete");
    expect(result.affected).toContain("D");
  });
});
