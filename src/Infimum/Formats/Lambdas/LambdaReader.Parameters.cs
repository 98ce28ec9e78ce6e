using System.Linq.Expressions;

namespace Infimum.Formats;

// The ways in: a lambda's parameters become new variables, or stand for those of a model.
internal sealed partial class LambdaReader
{
    /// <summary>New variables for a lambda's parameters, and its body as a formula of them.</summary>
    /// <inheritdoc cref="Declare"/>
    public static (Variable[] Variables, Expression Body) Read(LambdaExpression lambda, IReadOnlyList<Interval> domains)
    {
        var (variables, arguments) = Declare(lambda, domains);
        return (variables, Reading(reader => AsNumber(reader.Invoke(lambda, arguments), lambda.Body)));
    }

    /// <summary>New variables for a lambda's parameters, and the conditions under which it is true.</summary>
    /// <inheritdoc cref="Declare"/>
    public static (Variable[] Variables, List<Condition> Conditions) ReadSystem(LambdaExpression lambda, IReadOnlyList<Interval> domains)
    {
        var (variables, arguments) = Declare(lambda, domains);
        return (variables, Reading(reader => reader.Conditions(lambda, arguments)));
    }

    /// <summary>The conditions under which a lambda is true, whose parameters are named as variables or arrays of a model.</summary>
    /// <exception cref="ArgumentException">The lambda has a part that is no formula, or a parameter does not fit the model.</exception>
    public static List<Condition> ReadConstraints(LambdaExpression lambda, Model model)
    {
        ArgumentNullException.ThrowIfNull(lambda);
        object[] arguments = [.. lambda.Parameters.Select(parameter => Argument(parameter, model))];
        return Reading(reader => reader.Conditions(lambda, arguments));
    }

    /// <param name="lambda">Takes doubles and ints, or one array of either.</param>
    /// <param name="domains">One for each parameter, or for each entry of the array.</param>
    /// <exception cref="ArgumentException">The lambda has a part that is no formula, or the domains do not fit it.</exception>
    private static (Variable[] Variables, object[] Arguments) Declare(LambdaExpression lambda, IReadOnlyList<Interval> domains)
    {
        ArgumentNullException.ThrowIfNull(lambda);
        ArgumentNullException.ThrowIfNull(domains);
        var takesArray = lambda.Parameters.Any(parameter => parameter.Type.IsArray);
        if (lambda.Parameters.Count != (takesArray ? 1 : domains.Count))
        {
            throw new ArgumentException(takesArray
                ? "A lambda that takes an array must take nothing else, or it would be unclear which domain is whose."
                : $"The lambda has {lambda.Parameters.Count} parameter(s) but {domains.Count} domain(s).");
        }

        var variables = new Variable[domains.Count];
        for (var index = 0; index < variables.Length; index++)
        {
            var parameter = lambda.Parameters[takesArray ? 0 : index];
            var name = takesArray ? Variable.EntryName(parameter.Name ?? "x", index) : parameter.Name ?? $"x{index}";
            variables[index] = domains[index].IsEmpty
                ? throw new ArgumentException($"The domain of {name} is empty.")
                : new(name, (domains[index].Lower, domains[index].Upper), TakesIntegers(parameter));
        }

        return (variables, takesArray ? [variables] : [.. variables]);
    }

    private static bool TakesIntegers(ParameterExpression parameter)
    {
        var type = parameter.Type.IsSZArray ? parameter.Type.GetElementType() : parameter.Type;
        return type == typeof(int) || type == typeof(long) || (type == typeof(double) ? false : throw new ArgumentException(
            $"The lambda must take doubles, ints, longs or arrays of them, but {parameter.Name} is {parameter.Type.Name}."));
    }

    private static object Argument(ParameterExpression parameter, Model model)
    {
        var (name, isWhole) = (parameter.Name ?? "", TakesIntegers(parameter));
        Variable[] variables = parameter.Type.IsArray
            ? [.. Enumerable.Range(0, int.MaxValue).Select(index => model.Find(Variable.EntryName(name, index))!)
                .TakeWhile(entry => entry is not null)]
            : model.Find(name) is { } only ? [only] : [];
        if (variables.Length == 0)
        {
            throw new ArgumentException($"The model has no variable named {name}{(parameter.Type.IsArray ? "[0]" : "")}. "
                + "The parameters of a constraint are matched by name.");
        }

        // With a gap, the array would end early, and a sum over it would silently leave the later entries out.
        if (parameter.Type.IsArray
            && model.Variables.Count(each => each.Name.StartsWith(name + "[", StringComparison.Ordinal)) > variables.Length)
        {
            throw new ArgumentException(
                $"The model's {name} is no plain array: it has no {Variable.EntryName(name, variables.Length)}, but other entries.");
        }

        return isWhole && Array.Find(variables, each => !each.IsInteger) is { } real
            ? throw new ArgumentException($"The lambda takes {real.Name} as an integer, but it is a real variable of the model.")
            : parameter.Type.IsArray ? variables : variables[0];
    }

    private static T Reading<T>(Func<LambdaReader, T> read)
        where T : class
    {
        try
        {
            return Nesting.WithEnoughStack(() => read(new()));
        }
        catch (InsufficientExecutionStackException error)
        {
            throw new ArgumentException("The lambda is nested too deeply.", error);
        }
    }
}
