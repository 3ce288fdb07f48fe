export async function tricks(): Promise<void> {}
