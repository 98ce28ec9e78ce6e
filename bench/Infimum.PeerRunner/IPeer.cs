namespace Infimum.PeerRunner;

/// <summary>Another solver, which runs on one thread in its default strategy.</summary>
internal interface IPeer
{
    string Name { get; }

    /// <summary>The endings of the files that both it and Infimum read.</summary>
    string[] Extensions { get; }

    /// <summary>The relative gap of the benchmarks beside it.</summary>
    double UsualGap { get; }

    /// <summary>By how much it widens the equalities of a model, so that Infimum can solve the same problem.</summary>
    double? EqualityTolerance(string model);

    Answer Solve(string model, Terms terms);
}
