namespace Infimum.Studies;

/// <summary>A method with its parameters, and what a comparison calls it.</summary>
internal sealed record CompareEntry(string Label, Method Method);

/// <summary>An entry's run with the first seed. Its options repeat it, for a picture of its path.</summary>
internal sealed record FirstRun(string Label, SolverOptions Options, Result Result);
