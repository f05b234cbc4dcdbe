export type { Annotation, Comment } from "./api-anns.js";
export type { ApiAnns } from "./parsed-source.js";
export { type ParsedSource, sourceOf } from "./parsed-source.js";
export {
  allAnnotations,
  allComments,
  getAndRemoveAnnotation,
  getAndRemoveAnnotationComments,
  getAnnotation,
  getAnnotationComments,
} from "./queries.js";
export type { CommentKind } from "./trivia.js";

export { hasDirective } from "./parsed-source.js";
export { delimitsBranch, endsBranch } from "./trivia.js";
