import { expect, test } from "vitest";
import { combineComponents, currentComponents, valueAtAzimuth } from "../../lib/model/antenna";
import { findAllotment, findAssignment } from "../../lib/model/find";
import { procedureOf } from "../../lib/model/kinds";

const ramp = Array.from({ length: 36 }, (_, index) => index);

test.each([
  [15, 1.5],
  [355, 17.5],
  [-5, 17.5],
  [360, 0],
])("a table read at %d° gives %d", (azimuthDeg, expected) => expect(valueAtAzimuth(ramp, azimuthDeg)).toBe(expected));

test("editing the totals of a mixed antenna moves both components alike", () => {
  const components = { horizontal: { erpDbw: 30 }, vertical: { erpDbw: 30 } };
  expect(combineComponents(components.horizontal, components.vertical).erpDbw).toBeCloseTo(33.0103, 4);
  const edited = currentComponents({ components, erpDbw: 43.0103, attenuationDb: ramp });
  expect(edited.vertical).toEqual({ erpDbw: expect.closeTo(40, 4), attenuationDb: ramp });
  expect(edited.horizontal).toEqual(edited.vertical);
});

test.each([
  [{}, "article-4"],
  [{ fragment: "GE06L", provision: "GE06-4.2" }, "article-4"],
  [{ fragment: "NTFD_RR" }, "article-5"],
  [{ provision: "RR11.2" }, "article-5"],
  [{ fragment: "NTFD_RR", provision: "GE06-5.1.3" }, "article-5.1.3"],
  [{ noticeType: "GB1", fragment: "GE06D" }, "article-5.1.3"],
])("%o is under %s", (record, expected) => expect(procedureOf(record)).toBe(expected));

test("a record is found by id or name, and a doubtful search is refused", () => {
  const records = ["Dover", "Camlough", "Camlough"].map((name, index) => ({
    kind: "assignment",
    id: `S${index}`,
    name,
  }));
  expect([findAssignment(records, "dover"), findAssignment(records, "S2")]).toEqual([records[0], records[2]]);
  expect(() => findAssignment(records, "Camlough")).toThrow("fits 2 records: S1 (Camlough), S2 (Camlough)");
  expect(() => findAllotment(records, "Dover")).toThrow('No allotment has the id or name "Dover"');
});
