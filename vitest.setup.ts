import 'specimen-kit/vitest';
