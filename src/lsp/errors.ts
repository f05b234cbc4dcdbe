import { ErrorCodes, LSPErrorCodes, ResponseError } from "vscode-languageserver/node";

/** Throws unless a request's parameters have what it needs. */
export function requireParameter(isSound: boolean, needed: string): asserts isSound {
  if (!isSound) throw new ResponseError(ErrorCodes.InvalidParams, `this needs ${needed}`);
}

/** The request is sound, but cannot be carried out. */
export function refusal(reason: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, reason);
}
