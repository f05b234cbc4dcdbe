export type { Annotation, ApiAnns, Comment } from "./api-anns.js";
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
