using Infimum.Intervals;

namespace Infimum.Formats;

/// <summary>
/// The special ordered sets of an .nl file. A user numbers them with the suffix sosno, positive for type 1 and negative for type 2, and
/// orders them with ref. With sos and sosref AMPL marks the sets of type 2 in terms that it has linearised.
/// </summary>
internal sealed class AmplSets
{
    private readonly Dictionary<string, Dictionary<int, Rational>> suffixes = new()
    {
        ["sosno"] = [],
        ["ref"] = [],
        ["sos"] = [],
        ["sosref"] = [],
    };

    /// <summary>Where the values of a suffix of variables go, or null if it says nothing of sets.</summary>
    public Dictionary<int, Rational>? Values(string suffix) => suffixes.GetValueOrDefault(suffix);

    /// <summary>The constraints that state the sets. Their hidden binaries are added to the variables.</summary>
    public List<Condition> State(string fileName, List<Variable> variables, List<string> notes)
    {
        List<Condition> conditions = [];
        foreach (var set in Sets("sosno", "ref"))
        {
            conditions.AddRange(!set.IsAmbiguous ? set.State(variables) : throw new ModelException(
                $"{fileName}: The special ordered set of {Location.Clip(variables[set.Weights.Keys.First()].Name)} has no order: "
                + "two members have one weight. Give each its own value of the suffix ref."));
        }

        var linearised = Sets("sos", "sosref").ToList();
        conditions.AddRange(linearised.Where(set => !set.IsAmbiguous).SelectMany(set => set.State(variables)));
        notes.AddRange(linearised.Select(set => set.IsAmbiguous
            ? "A set of the suffix sos has equal weights. It was left to the constraints by which AMPL has already linearised it."
            : "The suffix sos was read as sets of type 2, as AMPL marks the terms that it has already linearised.").Distinct());
        if (suffixes["ref"].Count > 0 && suffixes["sosno"].Count == 0)
        {
            notes.Add("The suffix ref was ignored.");
        }

        return conditions;
    }

    /// <summary>A file leaves out the values that are zero, and set 0 is no set.</summary>
    private IEnumerable<OrderedSet> Sets(string numbers, string weights)
    {
        foreach (var members in suffixes[numbers].Where(entry => entry.Value.Sign != 0).GroupBy(entry => entry.Value, entry => entry.Key))
        {
            var set = new OrderedSet(numbers == "sosno" && members.Key.Sign > 0 ? 1 : 2);
            foreach (var member in members)
            {
                set.Weights[member] = suffixes[weights].GetValueOrDefault(member, Rational.Zero);
            }

            yield return set;
        }
    }
}
