declare const process: { readonly env: { readonly NODE_ENV?: string } };

export function isProduction(): boolean {
  try {
    // Bundlers replace this exact expression. Without a bundler there is no `process`.
    return process.env.NODE_ENV === 'production';
  } catch {
    return false;
  }
}
