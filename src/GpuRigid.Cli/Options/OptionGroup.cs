using GpuRigid.Study;

namespace GpuRigid.Cli;

/// <summary>The sections of a command's help, in order. The options that are used most come first.</summary>
internal enum OptionTopic
{
    Main,
    Steps,
    Pairing,
    PointTimes,
    Mount,
    Filters,
    Devices,
    ManyFiles,
    Recordings,
    WritingClouds,
    ReadingClouds,
    PoseFiles,
}

/// <summary>Declares a command's options on one topic.</summary>
internal sealed class OptionGroup(Command command, OptionTopic topic)
{
    private readonly List<Option> options = [];

    public IReadOnlyList<Option> Options => options;

    public string Heading =>
        topic switch
        {
            OptionTopic.Steps => "Steps, which apply in the order typed",
            OptionTopic.Pairing => "Matching scans with poses",
            OptionTopic.PointTimes => "The time of each point",
            OptionTopic.Mount => "Where the sensor is mounted",
            OptionTopic.Filters => "Leaving points out",
            OptionTopic.Devices => "Device and representation",
            OptionTopic.ManyFiles => "Many files",
            OptionTopic.Recordings => "ROS recordings",
            OptionTopic.WritingClouds => "Writing clouds",
            OptionTopic.ReadingClouds => "Reading clouds",
            OptionTopic.PoseFiles => "Reading pose files",
            _ => "Main options",
        };

    public Option<T> Flag<T>(string flag, string? valueName, string help, bool required = false)
    {
        Option<T> option = new(flag)
        {
            Description = help,
            HelpName = valueName,
            Required = required,
        };
        options.Add(option);
        command.Options.Add(option);
        return option;
    }

    public Option<bool> Switch(string flag, string help)
    {
        Option<bool> option = Flag<bool>(flag, null, help);
        option.Arity = ArgumentArity.Zero;
        return option;
    }

    /// <summary>An option that takes one of an enum's values.</summary>
    /// <param name="flag">The option's name.</param>
    /// <param name="help">What the option does.</param>
    /// <param name="words">A word for each value, in order. By default, the values' own names.</param>
    /// <param name="valueName">What the help calls the value. By default, the help lists the words.</param>
    public Choice<T> Choice<T>(string flag, string help, string[]? words = null, string? valueName = null)
        where T : struct, Enum
    {
        words ??= Array.ConvertAll(Enum.GetValues<T>(), value => value.Spelled());
        Option<string> option = Flag<string>(flag, valueName ?? string.Join('|', words), help);
        option.CompletionSources.Add(words);
        return new Choice<T>(option, words);
    }

    public Option<string> Output(string help, bool isRequired = true)
    {
        Option<string> option = Flag<string>("--output", "OUT", help, isRequired);
        option.Aliases.Add("-o");
        return option;
    }

    public Option<bool> Json() => Switch("--json", "Print the result as JSON.");
}
