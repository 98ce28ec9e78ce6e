using Infimum.Checker;
using Infimum.Numerics;

namespace Infimum.Certificates;

/// <summary>
/// Bounds the goal by its planes at one point. For a sum of squares that is about its least point in the box, where the tangents of the
/// squares lose nothing. Otherwise it is the middle.
/// </summary>
internal sealed class Tangents
{
    private const int MostParameters = 30, Iterations = 3;

    private readonly Pen pen;
    private readonly State state;
    private readonly List<(int Residual, double Weight)> squares = [];
    private readonly BoxQuadratic? quadratic;
    private readonly double[] gradients = [];

    public Tangents(Pen pen)
    {
        (this.pen, state) = (pen, pen.State);
        var terms = pen.Expansion(state.Goal).Zip(state.Graph.Nodes).Where(each => !each.First.IsZero && !each.Second.IsConstant).ToList();
        if (state.Box.Length is > 0 and <= MostParameters && terms.Count > 1
            && terms.TrueForAll(each => each.First.Lower > 0 && each.Second is { Operator: Operator.WholePower, Exponent: 2 }))
        {
            squares = terms.ConvertAll(each => (each.Second.First, each.First.Middle));
            (quadratic, gradients) = (new(state.Box.Length), new double[state.Graph.Count * state.Box.Length]);
        }
    }

    public void Apply()
    {
        var point = Array.ConvertAll(state.Box.ToArray(), side => side.Middle);
        for (var iteration = 0; iteration < Iterations && quadratic is not null && Descend(point); iteration++)
        {
            pen.Effort += 3 * state.Ranges.Length;
        }

        pen.BeginCombination();
        pen.Keep(state.Goal, -1);
        pen.Expand(point);
        pen.EndCombination();
    }

    /// <summary>One step of Gauss and Newton within the box. Returns whether another might pay.</summary>
    private bool Descend(double[] point)
    {
        var (size, values) = (point.Length, state.Evaluation.Values);
        state.Evaluation.Run([.. point]);
        if (!state.Evaluation.IsRegular[state.Goal] || values[state.Goal].Upper < state.Cutoff)
        {
            return false;
        }

        Differentiate(size, values);
        Array.ForEach(quadratic!.Matrix, row => Array.Clear(row));
        Array.Clear(quadratic.Gradient);
        foreach (var (residual, weight) in squares)
        {
            var slopes = gradients.AsSpan(residual * size, size);
            for (var row = 0; row < size; row++)
            {
                quadratic.Gradient[row] += weight * slopes[row] * values[residual].Lower;
                for (var column = 0; column < size; column++)
                {
                    quadratic.Matrix[row][column] += weight * slopes[row] * slopes[column];
                }
            }
        }

        var step = new double[size];
        quadratic.Minimize([.. point.Select((value, variable) => (state.Box[variable] - value).ToInterval())], step);
        var gain = -step.Zip(quadratic.Gradient, (length, slope) => length * slope).Sum();
        for (var variable = 0; variable < size && double.IsFinite(gain); variable++)
        {
            point[variable] = Math.Clamp(point[variable] + step[variable], state.Box[variable].Lower, state.Box[variable].Upper);
        }

        return gain > 0.05 * (values[state.Goal].Lower - state.Cutoff);
    }

    private void Differentiate(int size, Segment[] values)
    {
        for (var index = 0; index <= state.Goal; index++)
        {
            if (index < size)
            {
                gradients[(index * size) + index] = 1;
            }
            else if (state.Graph.Nodes[index] is { IsConstant: false } node && state.Evaluation.IsRegular[index])
            {
                var (first, second) = node.Inputs(values);
                var (a, b) = node.Slopes(values[first], second < 0 ? 0 : values[second], values[index]);
                var (p, q, other) = (a.Middle, b.Middle, Math.Max(second, 0));
                for (var variable = 0; variable < size; variable++)
                {
                    gradients[(index * size) + variable] =
                        (p * gradients[(first * size) + variable]) + (q * gradients[(other * size) + variable]);
                }
            }
        }
    }
}
