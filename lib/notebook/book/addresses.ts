import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { slug } from "./markdown";

export const CONTENTS_PAGE = "index.html";

/** The page of each notebook, by absolute paths. The pages keep the notebooks' folders. */
export function pageFiles(notebooks: readonly string[], outFolder: string): Map<string, string> {
  const files = notebooks.map((file) => resolve(file));
  let root = dirname(files[0]);
  while (root !== dirname(root) && !files.every((file) => file.startsWith(root + sep))) root = dirname(root);
  return new Map(
    files.map((file) => {
      // Without the colon, a second drive on Windows becomes a folder.
      const name = relative(root, file)
        .replace(/^(\w):/, "$1")
        .replace(/\.ipynb$/, "");
      const page = `${name}.html`.toLowerCase() === CONTENTS_PAGE ? `${name}.ipynb.html` : `${name}.html`;
      return [file, resolve(outFolder, page)];
    }),
  );
}

/** The address of a file, as a link on a page gives it. */
export function linkFrom(page: string, file: string): string {
  const path = relative(dirname(page), file);
  return isAbsolute(path) ? pathToFileURL(path).href : path.split(sep).map(encodeURIComponent).join("/");
}

/** Where a link in a notebook leads from its page: to another page if the book has it, else to the file itself. */
export function bookAddress(
  target: string,
  notebook: string,
  page: string,
  pages: ReadonlyMap<string, string>,
): string {
  if (/^([a-z][a-z\d+.-]*:|\/)/i.test(target)) return target;
  const [path, fragment] = target.split("#").map(decoded);
  const anchor = fragment ? `#${encodeURIComponent(slug(fragment))}` : "";
  if (path === "") return anchor;
  const file = join(dirname(notebook), path);
  const linkedPage = pages.get(file);
  if (linkedPage) return linkFrom(page, linkedPage) + anchor;
  return linkFrom(page, file) + (fragment ? `#${encodeURIComponent(fragment)}` : "");
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
