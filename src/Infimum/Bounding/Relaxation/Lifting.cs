using Infimum.Evaluation;
using Infimum.Expressions;
using Infimum.Problems;

namespace Infimum.Bounding;

/// <summary>Writes each slot of a tape as a linear form in columns: the variables, then one for each nonlinear function.</summary>
internal sealed class Lifting
{
    private const int MostDenseColumns = 500, MostSparseColumns = 30_000, SlotsPerColumn = 16;

    /// <summary>The parts of a sum get forms of their own up to this length.</summary>
    private const int ShortSum = 32;

    private const double ThinRange = 1e-4;

    private readonly Tape tape;
    private readonly List<Column> made = [];
    private readonly Dictionary<(string Kind, LinearForm First, LinearForm? Second), Column> known = [];
    private readonly HashSet<Column> variables = [];
    private readonly bool isSparse;

    private Lifting(Tape tape, bool isSparse) =>
        (this.tape, this.isSparse, Forms) = (tape, isSparse, new LinearForm?[tape.Instructions.Length]);

    /// <summary>The form of each slot; null for one that may be undefined at a feasible point, or is only part of a long sum.</summary>
    public LinearForm?[] Forms { get; }

    /// <summary>A form that is at most the objective, then for each constraint one that is within its limits where the body is.</summary>
    public LinearForm[] Outputs { get; private set; } = [];

    /// <summary>The columns that the outputs need, each after those of its operands.</summary>
    public Column[] Columns { get; private set; } = [];

    public List<Identity> Identities { get; private set; } = [];

    /// <summary>Null if the tape is too large.</summary>
    /// <param name="tape">The objective, then the body of each constraint.</param>
    /// <param name="constraints">Their limits.</param>
    /// <param name="isSparse">For a program that may be large and gains rows in many rounds, which suits convex forms.</param>
    /// <param name="region">A box that holds every feasible point, if products are to be tied to logarithms.</param>
    public static Lifting? Of(Tape tape, IReadOnlyList<Constraint> constraints, bool isSparse = false, Interval[]? region = null)
    {
        var mostColumns = isSparse ? MostSparseColumns : MostDenseColumns;
        if (tape.VariableCount == 0 || tape.VariableCount > mostColumns || tape.Instructions.Length > SlotsPerColumn * mostColumns)
        {
            return null;
        }

        var (lifting, isInner) = (new Lifting(tape, isSparse), InnerSums(tape));
        for (var slot = 0; slot < tape.Instructions.Length; slot++)
        {
            if (lifting.made.Count > 2 * mostColumns)
            {
                return null;
            }

            if (!tape.Instructions[slot].IsConditional && !isInner[slot])
            {
                var form = lifting.Forms[slot] = lifting.Lift(slot);
                form.Slot = slot;
            }
        }

        lifting.variables.UnionWith(lifting.made.Take(tape.VariableCount));
        lifting.Outputs = [.. tape.Outputs.Select(slot => LongDivision.Join(lifting.Forms[slot]!, lifting))
            .Select((form, index) => isSparse && Side(index) != 0 ? ConvexQuadratics.Below(form, Side(index), lifting) : form)];
        lifting.NumberColumns();
        if (lifting.Columns.Length > mostColumns)
        {
            return null;
        }

        List<(LinearForm Body, Interval Allowed)> limits =
            [.. constraints.Select((constraint, index) => (lifting.Forms[tape.Outputs[1 + index]]!, constraint.Outer))];
        lifting.LimitOperands(limits);
        lifting.Identities = lifting.Columns.Length > 2 * MostDenseColumns
            ? []
            : Bounding.Identities.Find(lifting, limits.Where(limit => limit.Allowed.Width <= ThinRange));
        lifting.Identities.AddRange(
            region is null ? [] : Logarithms.Find(lifting, lifting.Outputs.Where((_, index) => Side(index) != 0), region));
        lifting.NumberColumns();
        return lifting;

        // 1 for an output that has only to be small enough, and -1 for one that has only to be large enough.
        double Side(int output) => output == 0 || constraints[output - 1].Least is null ? 1 : constraints[output - 1].Most is null ? -1 : 0;
    }

    public bool IsVariable(Column column) => variables.Contains(column);

    public bool HasSquare(Column column) => known.TryGetValue(("^2", column.Form, null), out var square) && square.Index >= 0;

    public LinearForm Logarithm(LinearForm x) => Share("ln", x, null, () => new CurveColumn(x, Curve.Of(Operation.Log.Function())!));

    private static bool IsDivisor(Interval value) => value.Mignitude > 0;

    private static IEnumerable<Column> ColumnsOf(LinearForm? form) => form?.Terms.Select(term => term.Column) ?? [];

    private static LinearForm? LogarithmOf(Column? column) => column is CurveColumn { Curve.IsLogarithm: true } ? column.First : null;

    /// <summary>For each slot, whether it is a long sum whose only use is to have a term added.</summary>
    private static bool[] InnerSums(Tape tape)
    {
        var (steps, lengths, uses) = (tape.Instructions, new int[tape.Instructions.Length], new int[tape.Instructions.Length]);
        Array.ForEach(tape.Outputs, slot => uses[slot] += 2);
        foreach (var (slot, step) in steps.Index().Where(each => each.Item.Operation is not (Operation.Constant or Operation.Variable)))
        {
            var isSum = step.Operation is Operation.Add or Operation.Subtract && !step.IsConditional;
            lengths[slot] = isSum ? 1 + lengths[step.First] : 0;
            uses[step.First] += isSum ? 1 : 2;
            foreach (var other in (ReadOnlySpan<int>)[step.Second, step.Third])
            {
                uses[Math.Max(other, 0)] += 2;
            }
        }

        return [.. lengths.Select((length, slot) => length > ShortSum && uses[slot] == 1)];
    }

    /// <summary>An operand that is k times a constraint's body, constants apart, is within k times its limits.</summary>
    private void LimitOperands(List<(LinearForm Body, Interval Allowed)> limits)
    {
        var alike = limits.Where(limit => limit.Body.Terms.Length is > 1 and <= ShortSum).ToLookup(limit => limit.Body.Signature);
        foreach (var operand in Columns.SelectMany(column => new[] { column.First, column.Second }).OfType<LinearForm>().Distinct())
        {
            foreach (var (body, allowed) in alike[operand.Signature].Take(ShortSum))
            {
                if (operand.ExactRatioTo(body) is { } ratio)
                {
                    operand.Allowed = operand.Allowed.Intersect((ratio * (allowed - body.Constant)) + operand.Constant);
                }
            }
        }
    }

    private LinearForm LongSum(int slot)
    {
        var parts = new Stack<LinearForm>();
        for (; Forms[slot] is null; slot = tape.Instructions[slot].First)
        {
            parts.Push(Forms[tape.Instructions[slot].Second]!.Times(tape.Instructions[slot].Operation == Operation.Add ? 1 : -1));
        }

        return LinearForm.Sum(parts.Prepend(Forms[slot]!));
    }

    /// <summary>A product of exponentials and negative powers as one exponential, which shows that it is convex; else null.</summary>
    private LinearForm? AsExponential(LinearForm x, LinearForm y)
    {
        return isSparse && Suits(x.Single) && Suits(y.Single)
            ? Add(new CurveColumn(Exponent(x.Single!).Plus(Exponent(y.Single!)), Curve.Of(Operation.Exp.Function())!))
                .Times(x.Terms[0].Coefficient * y.Terms[0].Coefficient)
            : null;

        static bool Suits(Column? column) => column is CurveColumn { Curve: { IsExponential: true } or { Exponent.Upper: < 0 } };

        // Where a negative power is defined, its base is positive.
        LinearForm Exponent(Column column) => ((CurveColumn)column).Curve is { IsExponential: false, Exponent: var exponent }
            ? Logarithm(column.First!).Times(exponent)
            : column.First!;
    }

    /// <summary>u^a v^b with a + b below 1 as a power of a geometric mean, which shows that it is concave; else null.</summary>
    private LinearForm? AsMean(LinearForm x, LinearForm y) => isSparse
        && x.Single is CurveColumn { Curve.Exponent: { Lower: > 0 } a } u && y.Single is CurveColumn { Curve.Exponent: { Lower: > 0 } b } v
        && a + b is { Upper: <= 1 } sum
            ? Add(new CurveColumn(Add(new MeanColumn(u.First!, v.First!, a / sum)), Curve.Power(sum)))
                .Times(x.Terms[0].Coefficient * y.Terms[0].Coefficient)
            : null;

    private LinearForm Lift(int slot)
    {
        var step = tape.Instructions[slot];
        if (step.Operation == Operation.Constant)
        {
            return LinearForm.Of(tape.Constants[step.First]);
        }

        LinearForm x = step.First < 0 ? null! : Forms[step.First]!, y = step.Second < 0 ? null! : Forms[step.Second]!;
        var exponent = step.Operation == Operation.Sqrt ? 0.5 : step.Operation == Operation.IntegerPower ? step.Exponent
            : step.Operation == Operation.Power && y.IsConstant ? y.Constant : Interval.Zero;
        return step.Operation switch
        {
            _ when exponent.Lower > 0 && NormColumn.Of(x, exponent, this) is { } norm => norm,
            Operation.Negate => x.Times(-1),
            Operation.Add or Operation.Subtract when x is null => LongSum(slot),
            Operation.Add => x.Plus(y),
            Operation.Subtract => x.Plus(y.Times(-1)),
            Operation.Multiply => WithEntropy(x, y) ?? WithEntropy(y, x) ?? AsExponential(x, y) ?? AsMean(x, y) ?? Product(x, y),
            Operation.Divide when y.IsConstant && IsDivisor(y.Constant) => x.Times(1 / y.Constant),
            Operation.Divide when x.IsConstant => IntegerPower(y, -1).Times(x.Constant),
            Operation.Divide when LongDivision.Divide(x, y, this) is { } divided => divided,
            Operation.Divide when IsDivisor(y.Factor) =>
                Share("/", x.Basis, y.Basis, () => new ProductColumn(x.Basis, y.Basis, isQuotient: true)).Times(x.Factor / y.Factor),
            Operation.IntegerPower when step.Exponent is not (0 or 1) => IntegerPower(x, step.Exponent),
            Operation.Power when y.IsConstant && IsDivisor(y.Constant) => Add(new CurveColumn(x, Curve.Power(y.Constant))),
            Operation.Power when x.IsConstant && x.Constant.Lower > 0 =>
                Add(new CurveColumn(y.Times(Interval.Log(x.Constant)), Curve.Of(Operation.Exp.Function())!)),
            Operation.Exp when LogarithmOf(x.Single) is { } basis && IsDivisor(x.Terms[0].Coefficient) =>
                Add(new CurveColumn(basis, Curve.Power(x.Terms[0].Coefficient))),
            Operation.Log2 or Operation.Log10 =>
                Add(new CurveColumn(x, Curve.Of(Operation.Log.Function())!))
                    .Times(1 / Interval.Log(step.Operation == Operation.Log2 ? 2 : 10)),
            Operation.Min or Operation.Max => Add(new ExtremeColumn(x, y, step.Operation == Operation.Max ? 1 : -1)),
            _ => Add(Curve.Of(step.Function) is { } curve ? new CurveColumn(x, curve) : new Column { Scope = tape.VariablesOf(slot) }),
        };
    }

    public LinearForm Product(LinearForm x, LinearForm y)
    {
        if (x.IsConstant || y.IsConstant)
        {
            return x.IsConstant ? y.Times(x.Constant) : x.Times(y.Constant);
        }

        var (first, second) = known.ContainsKey(("*", y.Basis, x.Basis)) ? (y.Basis, x.Basis) : (x.Basis, y.Basis);
        var product = first == second ? IntegerPower(first, 2) : Share("*", first, second, () => new ProductColumn(first, second, false));
        return product.Times(x.Factor * y.Factor);
    }

    public LinearForm IntegerPower(LinearForm x, int exponent)
    {
        var (basis, factor) = IsDivisor(x.Factor) && exponent is 2 or -1 ? (x.Basis, Interval.Pow(x.Factor, exponent)) : (x, Interval.One);
        return Share(FormattableString.Invariant($"^{exponent}"), basis, null, () => new CurveColumn(basis, Curve.IntegerPower(exponent)))
            .Times(factor);
    }

    /// <summary>A product in which x meets its own logarithm, with x ln x and x ln(x / v) as convex functions; else null.</summary>
    private LinearForm? WithEntropy(LinearForm x, LinearForm y)
    {
        // Beside another logarithm, u is better seen as the logarithm of x = exp(u).
        if (x.Single is CurveColumn { Curve.IsExponential: true, First.Single: { } u } power && power.First == u.Form && IsDivisor(y[u])
            && Array.Exists(y.Terms, term => LogarithmOf(term.Column) is not null))
        {
            y = Logarithm(power.Form).Times(y[u]).Plus(new(Array.FindAll(y.Terms, term => term.Column != u), y.Constant));
        }

        foreach (var (column, coefficient) in x.IsConstant ? [] : y.Terms)
        {
            var argument = LogarithmOf(column);
            var quotient = argument?.Single is ProductColumn { IsQuotient: true } single && argument == single.Form ? single : null;
            var own = quotient?.First!.Basis == x.Basis ? quotient.First : argument;
            if (own?.Basis != x.Basis || !IsDivisor(own.Factor))
            {
                continue;
            }

            // c ln u - d ln v = c ln(u / v) + (c - d) ln v, and c - d is 0 or within rounding of it.
            var rest = new LinearForm(Array.FindAll(y.Terms, term => term.Column != column), y.Constant);
            var divisor = own == argument ? null : quotient!.Second;
            if (divisor is null && Array.Find(rest.Terms, term => LogarithmOf(term.Column) is not null && term.Coefficient == -coefficient)
                is { Column: { } partner })
            {
                (divisor, rest) = (partner.First, rest.Plus(partner.Form.Times(coefficient)));
            }

            var entropy = Share("entropy", own, divisor, () => divisor is null
                ? new CurveColumn(own, Curve.Entropy)
                : new RelativeEntropyColumn(own, divisor));
            rest = rest.Single is { } only ? only.Form.Times(rest.Terms[0].Coefficient) : rest;
            return entropy.Times(coefficient * x.Factor / own.Factor).Plus(Product(x, rest));
        }

        return null;
    }

    private LinearForm Share(string kind, LinearForm first, LinearForm? second, Func<Column> create)
    {
        if (!known.TryGetValue((kind, first, second), out var column))
        {
            Add(known[(kind, first, second)] = column = create());
        }

        return column.Form;
    }

    public LinearForm Add(Column column)
    {
        made.Add(column);
        if (column.First is not null)
        {
            column.Scope = [.. ColumnsOf(column.First).Concat(ColumnsOf(column.Second)).SelectMany(each => each.Scope).Distinct()];
        }

        return column.Form;
    }

    private void NumberColumns()
    {
        var needed = new HashSet<Column>(made.Take(tape.VariableCount).Concat(Outputs.SelectMany(ColumnsOf)));
        needed.UnionWith(Identities.SelectMany(identity => ColumnsOf(identity.Form)));
        for (var index = made.Count - 1; index >= 0; index--)
        {
            if (needed.Contains(made[index]))
            {
                needed.UnionWith(ColumnsOf(made[index].First).Concat(ColumnsOf(made[index].Second)));
            }
        }

        Columns = [.. made.Where(needed.Contains)];
        for (var index = 0; index < Columns.Length; index++)
        {
            Columns[index].Index = index;
        }
    }
}
