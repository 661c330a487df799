namespace AgeDsl.Core.Graph;

/// <summary>What can change a term's values, from the rarest change to the commonest.</summary>
internal enum Dependence { None, Data, Parameters }
