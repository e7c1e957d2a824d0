import { type DataModel, isUnsigned, widthOf } from "./data_model.ts";

/** The part of a data model that the value of a character constant depends on. */
export function characterTypesOf(
  model: DataModel,
): { charSigned: boolean; intWidth: number; wcharSigned: boolean; wcharWidth: number } {
  const { wchar_t } = model.typedefs;
  return {
    charSigned: model.charIsSigned,
    intWidth: widthOf("int", model),
    wcharSigned: !isUnsigned(wchar_t),
    wcharWidth: widthOf(wchar_t, model),
  };
}
