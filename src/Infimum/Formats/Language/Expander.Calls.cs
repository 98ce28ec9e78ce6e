namespace Infimum.Formats;

// Calls of functions, built in or defined with let.
internal sealed partial class Expander
{
    private static void RequireArguments(CallSyntax call, int count)
    {
        if (call.Arguments.Count != count)
        {
            throw call.Location.Error(
                $"{Location.Clip(call.Name)} takes {count} argument{(count == 1 ? "" : "s")}, not {call.Arguments.Count}.",
                "Separate arguments with a comma and a space, or with ';' where numbers have decimal commas.");
        }
    }

    private object Call(CallSyntax call, Locals? locals)
    {
        var symbol = scope.Find(call.Name);
        var isLocal = locals?.Find(call.Name) is not null;
        if (!isLocal && symbol?.Definition is { Parameters: not null } definition)
        {
            return CallDefined(call, definition, locals);
        }

        if (!isLocal && symbol is null && VectorFunctions.Find(call.Name) is { } onVectors)
        {
            return CallOnVectors(call, onVectors, locals);
        }

        var function = BuiltIns.Function(call.Name);
        if (function is null || isLocal || symbol is not null)
        {
            throw NotAFunction(call, locals, isValue: isLocal || symbol is not null || BuiltIns.Constant(call.Name) is not null);
        }

        var arguments = call.Arguments;
        if (function == "log" && arguments.Count == 2)
        {
            return LogarithmToBase(call, locals);
        }

        var arity = BuiltIns.Arity(function);
        if (arity == BuiltIns.AnyNumber)
        {
            return Reduce(call, function, locals);
        }

        RequireArguments(call, arity);
        if (function == "if")
        {
            return Choose(arguments[0], arguments[1], arguments[2], locals);
        }

        if (call is { Name: BuiltIns.Bars, Arguments: [var inner] })
        {
            return ExpandBars(inner, call.Location, locals);
        }

        // The sinc that np.sinc stands for has the place of that name.
        if (function == "sinc" && call.Location.Quotation.StartsWith("sinc", StringComparison.Ordinal))
        {
            readings.Note("sincs", "sinc(x) is read as sin(x)/x. For that of MATLAB and NumPy, sin(pi*x)/(pi*x), write np.sinc(x).");
        }

        return arity == 1 ? Map(Factor(arguments[0], locals), x => Apply(call, function, [x]), call.Location)
            : arity == 2
                ? Zip(Factor(arguments[0], locals), Factor(arguments[1], locals), (x, y) => Apply(call, function, [x, y]), call.Location)
            : Apply(call, function, [.. arguments.Select(argument => Expand(argument, locals))]);
    }

    private Expression ExpandBars(Syntax inner, Location location, Locals? locals)
    {
        var operand = inner is CallSyntax { Name: BuiltIns.Bars, Arguments: [var twice] } ? twice : inner;
        return Factor(operand, locals) switch
        {
            Expression number => ReferenceEquals(operand, inner) ? Expression.Abs(number) : Expression.Abs(Expression.Abs(number)),
            var vector when !ReferenceEquals(operand, inner) => Norm(vector, null, location, locals),
            _ => throw location.Error("Bars around a vector are ambiguous.", "Write norm(x) for its length, or abs(x) for each entry."),
        };
    }

    private static Expression Apply(CallSyntax call, string function, Expression[] arguments) => function switch
    {
        "pow" => Positioned.Pow(arguments[0], arguments[1], call.Location),
        "atan2" => Expression.Atan2(arguments[0], arguments[1]),
        "hypot" => Expression.Hypot(arguments[0], arguments[1]),
        _ when Expressions.Functions.Family(function) is { } family =>
            Positioned.OfOrder(family, arguments[0], arguments[1], call.Arguments[0].Location),
        "sec" => 1 / Expression.Cos(arguments[0]),
        "csc" => 1 / Expression.Sin(arguments[0]),
        "cbrt" => Expression.CubeRoot(arguments[0]),
        "log" => Expression.Log(arguments[0]),
        _ => Expression.Apply(Expressions.Functions.Named(function)!.Operation, arguments[0]),
    };

    private ModelException NotAFunction(CallSyntax call, Locals? locals, bool isValue)
    {
        var name = new NameSyntax(call.Location with { Length = call.Name.Length }, call.Name, BeforeBracket: true);
        var typed = name.Location.Quotation;
        return !isValue ? UnknownNames.Explain(name, scope, locals)
            : (BuiltIns.Function(call.Name) ?? VectorFunctions.Find(call.Name)) is null
                ? name.Location.Error($"'{typed}' is not a function.", $"An entry is {typed}[i, j], and a product {typed}*(...).")
                : name.Location.Error(
                    $"'{typed}' is ambiguous here: it is a function and also a name of the model.",
                    $"Write {typed}*(...) for a product, or rename it.");
    }

    private object CallDefined(CallSyntax call, Definition definition, Locals? locals)
    {
        RequireArguments(call, definition.Parameters!.Count);
        Locals? parameters = null;
        for (var index = 0; index < call.Arguments.Count; index++)
        {
            parameters = new(definition.Parameters[index], Evaluate(call.Arguments[index], locals), parameters);
        }

        budget.EnterCall(call.Location);
        var value = isInReduction
            ? Within(reduction: false, () => Evaluate(definition.Body, parameters))
            : Evaluate(definition.Body, parameters);
        budget.LeaveCall();
        return value;
    }

    private Expression LogarithmToBase(CallSyntax call, Locals? locals)
    {
        var (value, radix) = (Expand(call.Arguments[0], locals), Expand(call.Arguments[1], locals));
        if (value.IsConstant && !radix.IsConstant)
        {
            throw call.Location.Error(
                "This logarithm is ambiguous: languages differ on which argument is the base.",
                "Write ln(x)/ln(b) for the base b.");
        }

        return radix.Value == new Interval(2) ? Expression.Log2(value)
            : radix.Value == new Interval(10) ? Expression.Log10(value)
            : Expression.Log(value) / Expression.Log(radix);
    }

    private object Reduce(CallSyntax call, string function, Locals? locals)
    {
        var isExtreme = function is "min" or "max";
        var isEntrywise = isExtreme && call.Name.Length > function.Length;
        var takesVector = call.Arguments is [not ListSyntax] || (call.Arguments.Count == 2 && (isEntrywise || isInReduction));
        var items = Within(takesVector, () => Items(call.Arguments, locals));
        if (call.Arguments is [NameSyntax name] && Undeclared is not null && items[0] is Variable variable
            && variable.Name == name.Name && scope.Find(name.Name) is null)
        {
            throw FreeVariables.UnknownSize(name);
        }

        if (call.Arguments is [not GeneratorSyntax, not GeneratorSyntax] && items.Exists(item => item is Table))
        {
            if (!isEntrywise)
            {
                RequireNoAxis(call, function, items);
            }

            // NumPy's maximum always goes entry by entry. So does MATLAB's max, the only one that makes sense in sum(max(x, 0)).
            if (isEntrywise || (isExtreme && isInReduction))
            {
                return Zip(items[0], items[1], function == "min" ? Expression.Min : Expression.Max, call.Location);
            }

            if (isExtreme)
            {
                readings.Note("extremes", !items.Exists(item => item is Table { Kind: TableKind.Computed or TableKind.Unnumbered })
                    ? $"{call} is read as one number. Entry by entry, it is {function}imum(...)."
                    : throw call.Location.Error(
                        $"This {function} is ambiguous: it may be one number or go entry by entry.",
                        $"Write {function}({function}(v), a), or {function}imum(v, a)."));
            }
        }

        if (call.Arguments is [not GeneratorSyntax] && items is [Table { IsMatrix: true }]
            && !OtherSpellings.IsOfArrays(call.Location.Quotation))
        {
            readings.Note("matrices", $"{function} of a matrix is read as one number, of all its entries, as in NumPy. "
                + $"For one of each column, as in MATLAB, write [{function}(column) for column in transpose(A)].");
        }

        List<Expression> terms = [];
        foreach (var item in items)
        {
            Flatten(item, terms, call.Location);
        }

        return function switch
        {
            "sum" or "prod" when terms.Count == 0 => function == "sum" ? Expression.Zero : Expression.One,
            _ when terms.Count == 0 => throw call.Location.Error($"The range is empty, so {function} has no value."),
            "sum" => budget.Reduce(terms, (sum, term) => sum + term, call.Location),
            "mean" => budget.Reduce(terms, (sum, term) => sum + term, call.Location) / Expression.Integer(terms.Count),
            "prod" => budget.Reduce(terms, (product, factor) => product * factor, call.Location),
            _ => budget.Reduce(terms, function == "min" ? Expression.Min : Expression.Max, call.Location),
        };
    }

    /// <summary>After an array, NumPy and MATLAB take a second argument for the direction in which to reduce it.</summary>
    private void RequireNoAxis(CallSyntax call, string function, List<object> items)
    {
        if (items is not [Table table, Expression { IsConstant: true, IsIntegerValued: true, Value.Magnitude: <= 2 }])
        {
            return;
        }

        var isTotal = function is "sum" or "prod";
        if (OtherSpellings.IsOfArrays(call.Location.Quotation) || function == "mean" || (isTotal && table.IsMatrix))
        {
            throw call.Arguments[1].Location.Error(
                "This argument is ambiguous: it may be an axis or one more value.",
                $"Write {function}(v) for all entries, or [{function}(row) for row in A] for each row.");
        }

        if (isTotal)
        {
            readings.Note("axes", $"The last argument of {call} is read as one more value, not as an axis.");
        }
    }

    private void Flatten(object value, List<Expression> terms, Location location)
    {
        if (value is Expression term)
        {
            terms.Add(term);
            return;
        }

        foreach (var entry in ((Table)value).Values)
        {
            budget.Enter(location);
            Flatten(entry, terms, location);
            budget.Leave();
        }
    }
}
