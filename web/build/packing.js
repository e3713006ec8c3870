// The one file holds its program compressed, since no server compresses it on its way.
import { gzipSync } from "node:zlib";

/**
 * Runs in the page. It must use nothing from outside itself.
 * @param {string} packed
 */
async function unpackAndRun(packed) {
  if (!self.DecompressionStream) {
    const app = document.getElementById("app");
    app.setAttribute("role", "alert");
    app.textContent = "capscale needs Safari 16.4 or later, or a current Chrome, Edge or Firefox.";
    return;
  }
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new DecompressionStream("gzip");
  const writer = stream.writable.getWriter();
  writer.write(bytes);
  writer.close();
  const script = document.createElement("script");
  script.textContent = await new Response(stream.readable).text();
  document.head.append(script);
}

/** The script for the file, and the one that it unpacks. The policy must allow both. @param {string} program */
export function packed(program) {
  // It leaves the document first, or a page saved from this one would hold it twice.
  const inner = `document.currentScript.remove();${program}`;
  return {
    inner,
    outer: `(${unpackAndRun})("${gzipSync(inner, { level: 9 }).toString("base64")}")`,
  };
}
