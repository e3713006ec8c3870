// The content security policy goes in a meta element, because static hosts and file:// set no headers.
import { createHash } from "node:crypto";

/** @param {{script: string, style: string, connect: string}} sources */
function policy({ script, style, connect }) {
  const directives = [
    "default-src 'none'",
    `script-src ${script} 'wasm-unsafe-eval'`,
    `style-src ${style}`,
    "worker-src blob:",
    "img-src data:",
    "font-src data:",
    `connect-src ${connect}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<meta http-equiv="Content-Security-Policy" content="${directives.join("; ")}">`;
}

/** "Save as page" fetches the one file from beside the page. */
export const sitePolicy = () => policy({ script: "'self'", style: "'self'", connect: "'self'" });

/**
 * Allows these very scripts and this style, and no request at all.
 * @param {string[]} scripts
 * @param {string} style
 */
export function oneFilePolicy(scripts, style) {
  return policy({ script: scripts.map(hashOf).join(" "), style: hashOf(style), connect: "'none'" });
}

/** @param {string} text */
function hashOf(text) {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}
