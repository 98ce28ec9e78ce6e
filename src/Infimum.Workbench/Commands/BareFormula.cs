using Infimum.Commands;
using Infimum.Formats;

namespace Infimum.Workbench.Commands;

/// <summary>Reads a model that may start with a formula alone. Whatever is then assumed goes into the model's notes.</summary>
internal static class BareFormula
{
    private const string Range = "[-10, 10]";
    private const int MostListed = 8;

    /// <exception cref="ModelException">The text is no model, with or without a formula at its head.</exception>
    public static Model Read(string text, ModelForm form)
    {
        SourceText source = new("model", text);
        try
        {
            var model = Model.Parse(text);
            if (model.Objective is not null || form != ModelForm.Formula || !StartsWithFormula(source))
            {
                return model;
            }
        }
        catch (ModelException) when (form != ModelForm.Constraints && Syntax(source, null) is null && StartsWithFormula(source))
        {
            // Only a fault of syntax counts, or "maximize -x" with a slip elsewhere would be read as a difference.
        }

        return Complete(source, form);
    }

    private static Model Complete(SourceText source, ModelForm form)
    {
        var (model, declared) = (ModelReader.Read([source], Goal.Minimize), Syntax(source, Goal.Minimize)!.DeclaredNames());

        // A name with any bound keeps what its author gave it, and an entry of a vector cannot be declared alone.
        var free = model.Variables
            .Where(variable => double.IsInfinity(variable.Domain.Lower) && double.IsInfinity(variable.Domain.Upper))
            .Select(variable => variable.Name).Where(name => !declared.Contains(name) && !name.Contains('[')).ToList();
        List<string> notes = form switch
        {
            ModelForm.Formula => [],
            ModelForm.Equations => ["The formula stands alone, so it is set equal to 0."],
            _ => ["The formula stands alone, so it is minimised."],
        };
        var names = string.Join(", ", free.Take(MostListed)) + (free.Count > MostListed ? ", ..." : "");
        var assumed = free.Count > 0 ? $"{names} in {Range}" : null;
        if (assumed is not null)
        {
            model = ModelReader.Read([source, new("the assumed bounds", $"{string.Join(", ", free)} in {Range}")], Goal.Minimize);
            notes.Insert(0, $"Assumed: {assumed}. The answer holds only there. "
                + $"For other bounds add a line such as {free[0]} in [0, 100], or {free[0]} in R for none.");
        }

        var isEquation = form == ModelForm.Equations;
        var constraints = isEquation ? model.Constraints.Prepend(Expression.Equal(model.Objective!, Expression.Zero)) : model.Constraints;
        return new(model.Variables, isEquation ? null : model.Objective, model.Goal, constraints)
        {
            Notes = [.. notes, .. model.Notes],
            AssumedBounds = assumed,
        };
    }

    private static bool StartsWithFormula(SourceText source) => Syntax(source, Goal.Minimize) is not null;

    /// <summary>Reads the syntax alone, so an unknown name does not count. Null if it has a fault.</summary>
    private static ModelReader? Syntax(SourceText source, Goal? goal)
    {
        try
        {
            return Nesting.WithEnoughStack(() => new ModelReader([source], goal));
        }
        catch (ModelException)
        {
            return null;
        }
    }
}
