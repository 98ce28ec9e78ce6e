namespace Infimum.Studies;

/// <summary>The user's model that a study ran on, with the best point that the main solver found, if any.</summary>
internal sealed record StudySubject(Model Model, double[]? Best);
