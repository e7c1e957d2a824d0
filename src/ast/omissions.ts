/** What an enumerator has in a tree from which others were left out. No public tree is such a one. */
export interface AfterOmitted {
  /** How many enumerators, each with no value written, were left out just before it. */
  afterOmitted?: number;
}
