import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decodeText } from "../../lib/io/files/text";
import { everyTypeText, loadText, notice, noticeFile } from "./support";

const NAMES = [
  ["windows-1252", "Besançon Sète Île-de-Bréhat"],
  ["windows-1252", "Zürich Gießen Málaga Tromsø São Ísafjörður"],
  ["windows-1252", "Köln"],
  ["windows-1252", "Ørsta"],
  ["windows-1252", "CÔTE D’AZUR – Sud"],
  ["windows-1250", "Łódź"],
  ["windows-1250", "Góra Ślęża"],
  ["windows-1250", "Plzeň Ještěd Třebíč Žďár Černá"],
  ["iso-8859-2", "Śnieżne Kotły Ślęża Śląsk"],
  ["windows-1251", "Москва"],
  ["windows-1251", "Київ Львів"],
  ["windows-1251", "СОФИЯ"],
  ["koi8-r", "Москва Останкино"],
  ["windows-1253", "Αθήνα Υμηττός"],
  ["windows-1254", "Çamlıca Muğla Eskişehir"],
  ["windows-1256", "القاهرة"],
  ["windows-1256", "الرباط تونس"],
  ["windows-1257", "Klaipėda Šiauliai Panevėžys Biržai Anykščiai"],
  ["cp850", "München Köln Besançon"],
];

test.each(NAMES)("undeclared %s is recognised, with a warning: %s", (codePage, names) => {
  const { text, warning } = decodeText(iconv.encode(`name=${names}\n`, codePage));
  expect(text).toBe(`name=${names}\n`);
  expect(warning).toMatch(/does not state its character set.*--encoding/);
});

test.each(NAMES)("declared %s is believed: %s", (declared, names) => {
  expect(decodeText(iconv.encode(names, declared), { declared })).toEqual({ text: names, encoding: declared });
});

test.each([
  ["ISO-8859-1", "windows-1251", "Москва"],
  ["ISO-8859-1", "windows-1250", "Łódź Ślęża"],
  ["windows-1251", "windows-1252", "Besançon"],
  ["UTF-8", "windows-1252", "Besançon"],
  ["no-such-set", "windows-1252", "Besançon"],
])("declared %s but saved as %s", async (declared, saved, name) => {
  const text = noticeFile(notice({ t_site_name: name })).replace("<HEAD>", `<HEAD>\nt_char_set=${declared}`);
  const { records, problems } = await loadText(iconv.encode(text, saved));
  expect(records[0].name).toBe(name);
  expect(problems).toMatchObject([{ severity: "warning", message: expect.stringContaining(`declares ${declared}`) }]);
});

test.each(
  ["utf-8", "utf-16le", "utf-16be", "utf-32le"]
    .flatMap((encoding) => [
      [encoding, true],
      [encoding, false],
    ])
    .slice(0, -1),
)("%s (mark: %s) overrides the declaration", async (encoding, addBOM) => {
  const text = everyTypeText.replace("UTF-8", "ISO-8859-1").replace(/^.*\n/, "");
  const { records, problems } = await loadText(iconv.encode(text, encoding, { addBOM }));
  expect([records[0].name, records.length, problems]).toEqual(["Łódź Zygry", 10, []]);
});

test("the option settles what the bytes cannot, and an unknown one is refused", async () => {
  const bytes = iconv.encode(noticeFile(notice({ t_site_name: "Plzeň" })), "windows-1250");
  const { records, problems } = await loadText(bytes, { encoding: "windows-1250" });
  expect([records[0].name, problems]).toEqual(["Plzeň", []]);
  await expect(loadText(bytes, { encoding: "latin-99" })).rejects.toThrow(/encoding is "latin-99"/);
});

test("a degree sign alone needs no warning", () => {
  expect(decodeText(Buffer.from("51°06'N", "latin1"))).toEqual({ text: "51°06'N", encoding: "windows-1252" });
});

test("one damaged byte does not turn UTF-8 into a code page", () => {
  const { text, warning } = decodeText(
    Buffer.concat([Buffer.from("Łódź Ślęża Kraków Gda"), Buffer.from([0xc5]), Buffer.from("sk")]),
  );
  expect(text).toBe("Łódź Ślęża Kraków Gda\ufffdsk");
  expect(warning).toMatch(/not valid utf-8/);
});
