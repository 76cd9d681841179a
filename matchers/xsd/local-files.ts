import { closeBuffer, openBuffer, readBuffer, xmlRegisterInputProvider } from 'libxml2-wasm';
import { asUtf8 } from './libxml2-document.ts';

type FileReader = (location: string) => string;

let serving: { readonly read: FileReader; failure?: unknown } | undefined;
let registered = false;

/** Runs `work` while libxml2 gets the files that it asks for from `read`, whose errors come first. */
export function withFiles<Result>(read: FileReader, work: () => Result): Result {
  if (!registered) registered = register();
  const session: typeof serving = { read };
  serving = session;
  let result: Result;
  try {
    result = work();
  } catch (error) {
    throw session.failure ?? error;
  } finally {
    serving = undefined;
  }
  // libxml2 goes on without an import that it cannot load, and would then check too little.
  if (session.failure !== undefined) throw session.failure;
  return result;
}

// Providers are global and cannot be removed one by one, so ours is idle between calls.
function register(): boolean {
  return xmlRegisterInputProvider({
    match: () => serving !== undefined,
    open: (location) => {
      if (serving === undefined) return undefined;
      try {
        return openBuffer(asUtf8(serving.read(location)));
      } catch (error) {
        // An exception must not unwind through WebAssembly.
        serving.failure ??= error;
        return undefined;
      }
    },
    read: readBuffer,
    close: (descriptor) => {
      closeBuffer(descriptor);
      return true;
    },
  });
}
