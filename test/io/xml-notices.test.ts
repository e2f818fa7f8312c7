import { encode } from "iconv-lite";
import { expect, test } from "vitest";
import { by36, everyTypeText, fileWith, loadText, notice, noticeFile, withoutSource } from "./support";

/** Notice text as XML, line for line. */
function asXml(text: string, declaration = '<?xml version="1.0"?>'): string {
  const elements = text
    .slice(text.indexOf("<HEAD>"))
    .replace(
      /^(\w+)(?:@azm(\d+))?=(.*)$/gm,
      (_, key, azm, value) => `<${key}${azm ? ` azm="${azm}"` : ""}>${value}</${key}>`,
    );
  return `${declaration}<ENOTICE xmlns="urn:example">${elements}</ENOTICE>`;
}

const named = (name, more = {}) => noticeFile(notice({ t_site_name: name, ...more }), notice({ t_adm_ref_id: "B" }));

test("every type of notice reads as its text does, also on one line", async () => {
  const expected = withoutSource((await loadText(everyTypeText)).records);
  for (const xml of [asXml(everyTypeText), asXml(everyTypeText).replaceAll("\n", "")]) {
    const { records, problems } = await loadText(xml);
    expect([withoutSource(records), problems]).toEqual([expected, []]);
  }
});

test.each([
  ["UTF-8 with a mark", `\ufeff${asXml(named("Ślęża &amp; &#x141;"))}`],
  ["UTF-16", encode(asXml(named("<![CDATA[Ślęża & Ł]]>")), "utf-16")],
  [
    "a declared code page",
    encode(`\n${asXml(named("Ślęża <!-- x -->&amp; Ł"), '<?xml version="1.0" encoding="windows-1250"?>')}`, "cp1250"),
  ],
])("%s", async (_, content) => {
  const { records, problems } = await loadText(content);
  expect([records[0].name, problems]).toEqual(["Ślęża & Ł", []]);
});

test.each([
  [asXml(named("A", { t_erp_h_dbw: "much" })), /t_erp_h_dbw is "much"/],
  [asXml(named("A")).replace("<t_erp_h_dbw>", '<t_erp_h_dbw unit="kW">'), /attribute "unit"/],
  [asXml(named("A")).replace("50<", "<v>50</v><"), /holds elements/],
])("a bad value costs its notice alone, and has its line: %#", async (xml, message) => {
  const { records, problems } = await loadText(xml);
  expect(records.map(({ id }) => id)).toEqual(["B"]);
  expect(problems).toMatchObject([{ severity: "error", line: 12, message: expect.stringMatching(message) }]);
});

test.each([
  ["an entity", asXml(named("&a;"), '<!DOCTYPE ENOTICE [<!ENTITY a "expanded">]>')],
  [
    "an entity in a file",
    asXml(named("&a;"), `<!DOCTYPE ENOTICE [<!ENTITY a SYSTEM "file://${fileWith("expanded")}">]>`),
  ],
  ["a tag that is not closed", asXml(named("<b>"))],
  ["a file cut short", asXml(named("A")).slice(0, -200)],
])("%s is refused", async (_, xml) => {
  const { records, problems } = await loadText(xml);
  expect(records).toEqual([]);
  expect(problems).toMatchObject([
    { line: expect.any(Number), message: expect.stringMatching(/^The XML is not well formed/) },
  ]);
});

const round = (key) => by36((at) => `${key}@azm${10 * at}=${at}\n`).join("");
const FIXED = { t_notice_type: "G12", t_polar: undefined, t_erp_h_dbw: undefined };

test.each([
  [{}, round("t_eff_hgt"), /t_eff_hgt@azmN is in <NOTICE>.* <ANT_HGT>/],
  [{}, round("t_attn"), /t_attn@azmN is in <NOTICE>.* <ANT_DIAGR_H> or <ANT_DIAGR_V>/],
  [{}, `<PATTERN>\n${round("t_attn")}</PATTERN>\n`, /t_attn@azmN is in <PATTERN>/],
  [{}, `<ANT_HGT>\n${round("t_eff_hgt")}t_hgt_agl=50\n</ANT_HGT>\n`, /t_hgt_agl is in <ANT_HGT>.* <NOTICE>/],
  [{}, "<ANTENNA>\nt_hgt_agl=50\n</ANTENNA>\n", /t_hgt_agl is in <ANTENNA>.* <NOTICE>/],
  [FIXED, "t_hgt_agl=50\n", /t_hgt_agl is in <NOTICE>.* <ANTENNA>/],
  [FIXED, `<ANTENNA>\n${round("t_eff_hgt")}</ANTENNA>\n`, /t_eff_hgt@azmN is in <ANTENNA>/],
  [FIXED, "<ANTENNA>\nt_system_type=FF7\n</ANTENNA>\n", /t_system_type is in <ANTENNA>.* <NOTICE>/],
])("keys outside their section get one warning, in XML and in text: %#", async (changes, more, message) => {
  const text = noticeFile(notice(changes, more));
  for (const content of [text, asXml(text)])
    expect((await loadText(content)).records[0].warnings).toEqual([expect.stringMatching(message)]);
});
