import { expect, test } from "vitest";
import { DB3, edited, ZIP } from "../io/ific-support";
import { fileWith, ge06, notice, noticeFile } from "../io/support";

const broadcasting = () => edited("delete from fxm_terra where intent = 'ADD'");

test("ific --for --json", () => {
  const { status, stdout } = ge06("ific", broadcasting(), "--for", "DNK", "--json");
  const { issue, date, notices, problems, againstBureau } = JSON.parse(stdout);
  expect([status, issue, date, problems, againstBureau.lists.length]).toEqual([0, 9001, "2026-10-13", [], 4]);
  expect(notices[0]).toMatchObject({
    id: "EX-COAST-GT1",
    administration: "POL",
    action: "ADD",
    part: "A1",
    affected: ["D", "DNK"],
    affectedPerBureau: ["D", "DNK"],
    replyBy: "2026-12-27",
    replyByStanding: "unconfirmed",
  });
});

test("a file that is refused is bad input, and a wrong symbol a wrong call", () => {
  const refused = ge06("ific", fileWith("nothing"), "--json");
  expect([refused.status, JSON.parse(refused.stdout).problems[0].message]).toEqual([
    1,
    expect.stringMatching(/no BR IFIC/),
  ]);
  expect(ge06("ific", ZIP, "--for", "DE")).toMatchObject({ status: 2, stdout: "" });
});

test("--plan takes the Plan of a database, and none of its notices", () => {
  const filing = (id) =>
    notice({
      t_adm_ref_id: `N-${id}`,
      t_fragment: "NTFD_RR",
      t_plan_adm_ref_id: id,
      t_long: "+0164232",
      t_lat: "+505154",
      t_erp_h_dbw: "10",
      t_eff_hgtmax: "100",
    });
  const notices = fileWith(noticeFile(filing("EX-PLAN-DT1"), filing("EX-COAST-GT1")));
  const { cases } = JSON.parse(ge06("examine", notices, "--plan", DB3, "--json").stdout);
  expect(cases.map(({ conclusion }) => conclusion)).toEqual(["favourable", "incomplete"]);
});
