// Serves the playground until it is interrupted.

import { serve } from "./server.js";

const { address } = await serve(Number(process.env.PORT ?? 8000)).catch(() => serve(0));
console.log(`The playground is at ${address} (Ctrl+C stops it)`);
