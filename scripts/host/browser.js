import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import puppeteer from "puppeteer-core";
import { preview } from "vite";

/** The program that the variable names, or else the one on the PATH. @param {string} variable @param {string[]} names */
function find(variable, names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const path =
    process.env[variable] ??
    names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!path) throw new Error(`${names[0]} is not on the PATH; set ${variable} to its location`);
  return path;
}

/** It opens only this project's own pages, and must run as root in containers. @param {string} name */
export function launch(name) {
  const protocolTimeout = 900000; // a whole suite may run in one call
  const timeout = 180000; // to start, on a machine that is busy with other tests
  return puppeteer.launch(
    name === "firefox"
      ? {
          browser: "firefox",
          executablePath: find("FIREFOX", ["firefox-esr", "firefox"]),
          protocolTimeout,
          timeout,
        }
      : {
          executablePath: find("CHROMIUM", ["chromium"]),
          args: ["--no-sandbox", "--disable-gpu", "--disable-quic"],
          protocolTimeout,
          timeout,
        },
  );
}

/**
 * Serves a folder's files as they are, on a free local port.
 * @param {string} folder
 */
export async function serve(folder) {
  const server = await preview({
    configFile: false,
    logLevel: "silent",
    appType: "mpa",
    build: { outDir: folder },
    preview: { host: "127.0.0.1", port: 0 },
  });
  return { url: server.resolvedUrls?.local[0], close: () => server.close() };
}
