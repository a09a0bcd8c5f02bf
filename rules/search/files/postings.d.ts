export function posting(place: number, page: number, weight: number): string
export function pack(terms: Map<string, string>): string
