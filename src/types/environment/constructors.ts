// The types that follow from the declaration of a constructor or a class.

import { remembered } from "../../syntax/collections.js";
import { equality, functionOf, functionType, listType, tupleType } from "../terms/built-in.js";
import { withoutSynonymAtHead, withoutSynonyms } from "../terms/declarations.js";
import type {
  ClassDeclaration,
  ConstructorSignature,
  ConstructorType,
  ClassMethod,
  Term,
  TypeName,
} from "../terms/model.js";
import { quantifyOver } from "../terms/substitute.js";
import { bareVariable, constant, freeVariablesOf, quantified, uniqueName, variable } from "../terms/term.js";

/**
 * `head` is the type that the constructor's declaration is for, if the constructor has a result type of its own.
 * The variables of the signature must have unique names.
 */
export function constructorType(signature: ConstructorSignature, head?: Term): ConstructorType {
  const { variables, inferred, required, provided, fields, result } = signature;
  const universals = head ? [] : freeVariablesOf(result, ...required);
  const equalities: Term[] = [];
  const general = (written: Term, pattern: Term | undefined): Term => {
    const part = withoutSynonymAtHead(written);
    if (pattern?.form === "constant" && part.form === "constant" && part.entity.id === pattern.entity.id)
      return constant(
        part.entity,
        part.args.map((each, at) => general(each, pattern.args.at(at))),
      );
    const name = bareVariable(part);
    const universal =
      name === undefined || universals.includes(name) ? variable(uniqueName("t")) : variable(name);
    if (universal.name !== name) equalities.push(equality(universal, written));
    universals.push(universal.name);
    return universal;
  };
  const matched = head ? general(result, withoutSynonyms(head)) : result;
  const used = freeVariablesOf(result, ...fields, ...provided);
  return {
    ...signature,
    type: quantified(variables, [...required, ...provided], functionOf(fields, result), inferred),
    matched,
    universals,
    existentials: variables.filter((name) => !universals.includes(name) && used.includes(name)),
    equalities,
  };
}

/** The constructor of the empty list, of `:`, or of a tuple. */
export function builtInConstructor(name: string): ConstructorType {
  return remembered(builtInConstructors, name, () => {
    const isList = name === "[]" || name === ":";
    const size = isList ? 1 : name.includes(",") ? name.split(",").length : 0;
    const variables = Array.from({ length: size }, (_, at) =>
      uniqueName(String.fromCharCode(97 + (at % 26))),
    );
    const args = variables.map((each) => variable(each));
    const result = isList ? listType(args[0]) : tupleType(args, name.startsWith("(#"));
    const fields = name === "[]" ? [] : name === ":" ? [args[0], result] : args;
    return constructorType({
      name,
      parent: result.entity.name,
      variables,
      required: [],
      provided: [],
      fields,
      labels: [],
      strict: [],
      result,
    });
  });
}

const builtInConstructors = new Map<string, ConstructorType>();

/** The function that gives a field of a constructor. */
export function selectorType(
  { variables, inferred, required, fields, labels, result }: ConstructorType,
  label: string,
): Term {
  const type = functionType(result, fields[labels.indexOf(label)]);
  return quantified(variables, required, type, inferred);
}

/** A method as a function, with the variables and the constraint of its class. */
export function methodType(
  owner: TypeName,
  { kindVariables, parameters }: ClassDeclaration,
  { type }: ClassMethod,
): Term {
  return quantifyOver(
    [...kindVariables, ...parameters],
    [
      constant(
        owner,
        parameters.map((name) => variable(name)),
      ),
    ],
    type,
  );
}
