// papaparse, then one bare INSERT a row into a table with no index, in one transaction. Prints the seconds.
import { readFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import Papa from 'papaparse';

const [csvFile = '', databaseFile] = process.argv.slice(2);

const started = performance.now();
const [headings = [], ...rows] = Papa.parse<string[]>(readFileSync(csvFile, 'utf8'), {
  skipEmptyLines: true,
}).data;
const db = new Database(databaseFile);
db.pragma('journal_mode = WAL');
db.exec(`CREATE TABLE form (${headings.map((_, at) => `c${at} TEXT`).join()})`);
const insert = db.prepare(`INSERT INTO form VALUES (${headings.map(() => '?').join()})`);
db.transaction(() => {
  for (const row of rows) insert.run(row);
})();
db.close();
console.log((performance.now() - started) / 1000);
