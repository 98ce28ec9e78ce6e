using Infimum.Methods;
using Infimum.Reports;

namespace Infimum.Commands;

/// <summary>A command that the command line and the page both run: it reads a problem, and calls the library.</summary>
internal abstract class Computation(string name, string operands, string summary) : Command(name, operands, summary)
{
    /// <summary>When it takes the parameters of its <see cref="Command.Method"/>; null for always.</summary>
    public virtual Proviso? MethodProviso => null;

    protected virtual ModelForm Form => ModelForm.Any;

    /// <summary>The method that is to run; null or auto for the main solver.</summary>
    public virtual string? ChooseMethod(Settings settings) => settings.Meets(MethodProviso) ? Method : null;

    /// <exception cref="UsageException">The settings are refused.</exception>
    public SolverOptions ReadOptions(Settings settings, ISource source)
    {
        settings.Check();
        var (method, parameters) = (ChooseMethod(settings), settings.Parameters);
        if (!settings.Meets(MethodProviso) && parameters is [var foreign, ..])
        {
            throw settings.Exclude(foreign.Key, MethodProviso!);
        }

        // The catalogue of methods stays out of an ordinary start.
        var isPlain = method is null || (method == MethodCatalog.Automatic && parameters.Count == 0);
        var options = settings.Apply(
            new SolverOptions { Method = isPlain ? null : MethodCatalog.Create(method!, parameters, source.Example?.Presets) });
        return options.Method is not null && settings.Has(SharedOptions.CertificateFile)
            ? throw new UsageException($"the method {method} does not take --certificate. Only the main solver's answers are certified.")
            : options;
    }

    public abstract Outcome Run(Request request);

    /// <summary>The problem as it was understood, in MathML.</summary>
    public virtual string Typeset(Settings settings, ISource source) => MathMarkup.Of(ReadModel(source));

    /// <summary>The problem as a picture, before any run.</summary>
    public virtual View Preview(Settings settings, ISource source) => Sketch.Of(ReadModel(source));

    protected Model ReadModel(ISource source) => source.Example?.Model is not { } example ? source.ReadModel(Form)
        : Form == ModelForm.FormulaToMaximize ? example.WithGoal(Goal.Maximize)
        : example;
}
