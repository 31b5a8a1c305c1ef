// Names for jobs. A shop's receipts all start alike, so each is also named by what sets it apart.

/** @import { JobSummary } from "./backend.js" */

/**
 * @typedef {object} Title
 * @property {string} heading The job's first line.
 * @property {string} distinction The first of its lines that the fewest jobs with the same heading
 *   share. It is empty if they all print the same.
 */

/**
 * The title of each job, by id.
 * @param {JobSummary[]} jobs
 */
export function titlesOf(jobs) {
  /** @type {Map<string, JobSummary[]>} */
  const jobsByHeading = new Map();
  for (const job of jobs) {
    const heading = headingOf(job);
    const alike = jobsByHeading.get(heading) ?? [];
    alike.push(job);
    jobsByHeading.set(heading, alike);
  }

  /** @type {Map<number, Title>} */
  const titles = new Map();
  for (const [heading, alike] of jobsByHeading) {
    const jobCounts = countJobsWithEachLine(alike);
    for (const job of alike) {
      titles.set(job.id, { heading, distinction: rarestLine(job, jobCounts, alike.length) });
    }
  }
  return titles;
}

/**
 * A receipt's text shows images, symbols and events in brackets.
 * @param {string} line
 */
function isText(line) {
  return !line.startsWith("[");
}

/** @param {JobSummary} job */
function headingOf({ lines, sheetCount }) {
  return lines.find(isText) ?? lines[0] ?? (sheetCount > 0 ? "No text" : "No paper");
}

/** @param {JobSummary[]} jobs */
function countJobsWithEachLine(jobs) {
  /** @type {Map<string, number>} */
  const jobCounts = new Map();
  for (const job of jobs) {
    for (const line of new Set(job.lines)) {
      jobCounts.set(line, (jobCounts.get(line) ?? 0) + 1);
    }
  }
  return jobCounts;
}

/**
 * @param {JobSummary} job
 * @param {Map<string, number>} jobCounts
 * @param {number} allJobsCount
 */
function rarestLine({ lines }, jobCounts, allJobsCount) {
  let rarest = "";
  let fewestJobs = allJobsCount;
  for (const line of [...lines.filter(isText), ...lines]) {
    const jobCount = jobCounts.get(line) ?? 0;
    if (jobCount < fewestJobs) {
      rarest = line;
      fewestJobs = jobCount;
    }
  }
  return rarest;
}
