// The service in a process of its own: main.ts CARRIER_URL [BUG]. It prints its origin.
import { asListener, listen } from '../loopback.ts';
import type { Bug } from './bugs.ts';
import { createService } from './service.ts';

const [carrier, bug] = process.argv.slice(2);
const service = createService({ carrier, bug: bug as Bug, timeout: 20_000 });
console.log((await listen(asListener(service))).origin);
