using Infimum.Checker;

namespace Infimum.Tests.Certificates;

/// <summary>Where the claims, the numbers and the steps of a certificate's content are.</summary>
internal sealed class ProofLayout
{
    private readonly Func<long> position;
    private readonly Input input;

    public ProofLayout(byte[] content)
    {
        using var stream = new Trickle(content);
        (position, input) = (() => stream.Position, new(stream, new(TimeSpan.MaxValue, default)));
        Problem = new(input);
        foreach (var goal in Problem.Goals)
        {
            Number(Claims);
            _ = Number(Claims) < Segment.Infinity ? Witness.Read(input, Problem) : null;
            ReadSteps(new(Problem.Graph, Problem.Box, [], goal, Number(Claims)));
        }

        if (Problem.Question == Question.Roots)
        {
            input.List(Budget.MostNodes, () =>
            {
                Claims.AddRange(Enumerable.Range(0, 2 * Problem.Names.Length).Select(end => Place + (8 * end)));
                return RootRegion.Read(input, Problem);
            });
            if (input.Flag())
            {
                ReadSteps(new(Problem.Graph, Problem.Box, [], -1, 0));
            }
        }
    }

    public Statement Problem { get; }

    /// <summary>Of each minimum its bound, what is reached and its cutoff; or the ends of the boxes of roots.</summary>
    public List<int> Claims { get; } = [];

    /// <summary>The multipliers and other numbers of steps.</summary>
    public List<int> Numbers { get; } = [];

    /// <summary>Each step, and all the steps of each branch.</summary>
    public List<Range> Steps { get; } = [];

    private int Place => (int)position();

    private double Number(List<int> places)
    {
        places.Add(Place);
        return input.Extended();
    }

    private int Whole() => input.Below(int.MaxValue);

    private void Skip(int wholes, int numbers)
    {
        for (var item = 0; item < wholes + numbers; item++)
        {
            _ = item < wholes ? Whole() : Number(Numbers);
        }
    }

    private void ReadSteps(State state)
    {
        var first = Place;
        for (var start = first; (Step)Whole() is var step and not Step.End; start = Place)
        {
            Skip(step switch { Step.Split or Step.Root => 1, Step.Newton => 2 * Whole(), _ => 0 }, step == Step.Split ? 1 : 0);
            if (step == Step.Split)
            {
                ReadSteps(state);
                ReadSteps(state);
            }

            while (step == Step.Combine && (Term)Whole() is var term and not Term.End)
            {
                Skip(
                    term is Term.Keep or Term.Plane ? 1 : 0,
                    term switch { Term.Keep => 1, Term.Plane => 3, Term.ExpandAt => state.Graph.Variables, _ => 0 });
                if (term == Term.Part)
                {
                    ReadSteps(new Combination(state).Part(input.List(Budget.MostNodes, Whole), Number(Numbers)));
                }
            }

            Steps.Add(start..Place);
        }

        Steps.Add(first..(Place - 1));
    }

    /// <summary>Gives one byte at a time, so that its position is that of the reader.</summary>
    private sealed class Trickle(byte[] content) : MemoryStream(content)
    {
        public override int Read(Span<byte> buffer) => base.Read(buffer[..1]);
    }
}
