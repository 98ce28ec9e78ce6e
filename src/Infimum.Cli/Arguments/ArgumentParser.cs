using Infimum.Commands;
using Infimum.Formats;

namespace Infimum.Cli.Arguments;

/// <summary>Splits the arguments into a command, operands and options, which may come in any order.</summary>
/// <remarks>
/// Written by hand because a formula may look like an option (<c>-x^2</c>, <c>-h</c>), and because loading a parsing library
/// takes longer than proving a small model.
/// </remarks>
internal static class ArgumentParser
{
    public static Invocation Parse(string[] arguments, Command[] commands)
    {
        List<string> operands = [];
        Dictionary<string, string> values = [];
        Command? command = null;
        var optionsEnded = false;
        for (var index = 0; index < arguments.Length; index++)
        {
            var argument = arguments[index];
            if (argument == "--" && !optionsEnded)
            {
                optionsEnded = true;
            }
            else if (!optionsEnded && OptionName(argument) is { } name)
            {
                var option = Find(name, command, commands) ?? Find(name, MethodOptions.Parameters) ?? throw UnknownOption(name, commands);
                var value = ReadValue(option, arguments, ref index);
                values[name] = option.IsList && values.TryGetValue(name, out var earlier) ? $"{earlier},{value}" : value;
            }
            else if (!optionsEnded && IsRequestForHelp(argument, command is null, index == arguments.Length - 1))
            {
                values[Option.Help.Name] = "";
            }
            else
            {
                // Only the first operand can be a bare formula, such as -seed for a variable of that name.
                if (!optionsEnded && (command is null || operands.Count > 0))
                {
                    RefuseMistypedDashes(argument, commands);
                }

                if (command is null)
                {
                    command = FindCommand(argument, commands);
                }
                else
                {
                    operands.Add(argument);
                }
            }
        }

        if (command is not null)
        {
            RefuseForeignOptions(values, command);
            ReadSubject(values, command, operands);
        }

        return new(command, operands, values);
    }

    // A formula has statements after it, so a final -h is not one.
    private static bool IsRequestForHelp(string argument, bool precedesCommand, bool isLast) =>
        (argument == "help" && precedesCommand) || (argument is "-h" or "-?" && (precedesCommand || isLast));

    /// <summary>The name in <c>--name</c> or <c>--name=value</c>; null for anything else, such as <c>--x + 1</c>.</summary>
    private static string? OptionName(string argument)
    {
        if (argument is not ['-', '-', var first, ..] || !char.IsLetter(first))
        {
            return null;
        }

        var name = argument.Split('=', 2)[0];
        foreach (var character in name)
        {
            if (!char.IsLetterOrDigit(character) && character is not ('-' or '_'))
            {
                return null;
            }
        }

        return name;
    }

    private static string ReadValue(Option option, string[] arguments, ref int index)
    {
        var attached = arguments[index].Length > option.Name.Length ? arguments[index][(option.Name.Length + 1)..] : null;
        if (option.ValueName is null)
        {
            return attached is null ? "" : throw new UsageException($"{option.Name} takes no value.");
        }

        return attached ?? (index + 1 < arguments.Length && OptionName(arguments[index + 1]) is null
            ? arguments[++index]
            : throw new UsageException($"{option.Name} needs a value: {option.Usage}."));
    }

    private static Command FindCommand(string name, Command[] commands) =>
        Array.Find(commands, command => command.Name == name.Replace("imise", "imize", StringComparison.Ordinal))
        ?? throw UnknownCommand(name, commands);

    private static Option? Find(string name, Option[] options) => Array.Find(options, option => option.Name == name);

    private static Option? Find(string name, Command? command) =>
        Find(name, [Option.Help, Option.Version, .. command?.Options ?? []]);

    // An option may precede its command, so those of all commands are recognised here and sorted out at the end.
    private static Option? Find(string name, Command? command, Command[] commands)
    {
        var option = Find(name, command);
        foreach (var other in commands)
        {
            option ??= Find(name, other);
        }

        return option;
    }

    private static void RefuseForeignOptions(Dictionary<string, string> values, Command command)
    {
        foreach (var name in values.Keys)
        {
            if (Find(name, command) is null && !(command.TakesMethodParameters && Find(name, MethodOptions.Parameters) is not null))
            {
                throw new UsageException($"{command.Name} does not take {name}. See 'infimum {command.Name} --help'.");
            }
        }
    }

    private static void ReadSubject(Dictionary<string, string> values, Command command, List<string> operands)
    {
        if (command.Subject is { } subject && !values.ContainsKey(Option.Help.Name) && !values.ContainsKey(Option.Version.Name))
        {
            values[subject.Name] = operands is [var first, ..] && subject.Choices.Contains(first)
                ? first
                : throw command.Misuse($"needs one {subject.Key}: {string.Join(", ", subject.Choices)}");
            operands.RemoveAt(0);
            var modelOption = Find("--" + command.ModelProviso?.Option, command);
            if (operands is [var extra, ..] && modelOption?.Proviso?.Unless.Contains(values[subject.Name]) != false)
            {
                throw new UsageException($"the {subject.Key} {values[subject.Name]} takes no model, so '{extra}' cannot follow it.");
            }
        }
    }

    /// <summary>Refuses <c>-json</c>, and the dash that a word processor makes of two hyphens.</summary>
    private static void RefuseMistypedDashes(string argument, Command[] commands)
    {
        if (argument is ['-' or '–' or '—', ..] && Find("--" + argument[1..], null, commands) is { } option)
        {
            throw new UsageException($"unknown option '{argument}'. Did you mean {option.Name}, with two hyphens?");
        }
    }

    private static UsageException UnknownOption(string name, Command[] commands)
    {
        var options = commands.SelectMany(command => command.Options).Concat([.. MethodOptions.Parameters, Option.Help, Option.Version]);
        return new($"unknown option '{name}'. " + (Suggest(name, [.. options.Select(option => option.Name)])
            ?? "See 'infimum --help'; a formula that starts with two minus signs goes after '--'."));
    }

    private static UsageException UnknownCommand(string name, Command[] commands)
    {
        string[] names = [.. commands.Select(command => command.Name)];
        var advice = File.Exists(name) ? $"To solve that file: infimum solve {name}" : Suggest(name, names);
        return new($"unknown command '{name}'. {advice ?? $"The commands are {string.Join(", ", names)}."}");
    }

    private static string? Suggest(string typed, string[] names)
    {
        bool SharesStart(string name) => typed.Length > 2
            && (name.StartsWith(typed, StringComparison.OrdinalIgnoreCase)
                || typed.StartsWith(name, StringComparison.OrdinalIgnoreCase));

        return (Array.Find(names, SharesStart) ?? Spelling.Nearest(typed, names)) is { } match ? $"Did you mean {match}?" : null;
    }
}
