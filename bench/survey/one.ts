// Runs one case over one field, and prints its CPU seconds, its peak megabytes and how it ended.
import { decimal, DesignantError, rational, type RealField } from 'designant';
import { CASES } from './cases.js';
import { Data } from './data.js';

const [name, digits, n] = process.argv.slice(2);
const field = (digits === 'exact' ? rational : decimal(Number(digits))) as RealField<unknown>;

function outcome(): string {
  try {
    const { status } = (CASES[name](new Data(field, Number(n))) ?? {}) as { status?: unknown };
    return typeof status === 'string' ? status : '';
  } catch (error) {
    if (error instanceof DesignantError) return `refused: ${error.message}`;
    throw error;
  }
}

const start = process.cpuUsage();
const ending = outcome();
const { user, system } = process.cpuUsage(start);
console.log(
  JSON.stringify([(user + system) / 1e6, (process.resourceUsage().maxRSS * 1024) / 1e6, ending]),
);
