import type { Issue } from "../params/issue.js";

const titles: Readonly<Record<number, string>> = {
  400: "Bad Request",
  401: "Unauthorized",
  403: "Forbidden",
  404: "Not Found",
  405: "Method Not Allowed",
  413: "Content Too Large",
  503: "Service Unavailable",
  504: "Gateway Timeout",
};

export function jsonResponse(body: unknown, status: number, headers: Readonly<Record<string, string>>): Response {
  return new Response(JSON.stringify(body), {
    status,
    headers: { "content-type": "application/json; charset=utf-8", "x-content-type-options": "nosniff", ...headers },
  });
}

/** An error in the format of RFC 9457. */
export function problem(
  status: number,
  detail: string,
  more: { readonly issues?: readonly Issue[]; readonly headers?: Readonly<Record<string, string>> } = {},
): Response {
  const body = { type: "about:blank", title: titles[status] ?? "Error", status, detail, issues: more.issues };
  return jsonResponse(body, status, { "content-type": "application/problem+json", ...more.headers });
}
