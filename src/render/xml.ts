export function element(name: string, attributes: Record<string, string | number>, text?: string | number): string {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeXml(value)}"`);
  return `<${name}${written.join("")}${text === undefined ? "/>" : `>${escapeXml(text)}</${name}>`}`;
}

function escapeXml(value: string | number): string {
  return String(value).replace(/[<>&"]/g, (char) => `&#${char.charCodeAt(0)};`);
}
