namespace GpuRigid.IO;

/// <summary>
/// Collects messages about individual inputs. Each is reported once, with the names of its inputs unless it applies to
/// all of them.
/// </summary>
internal sealed class InputMessages
{
    private const int MostNamed = 3;

    private readonly OrderedDictionary<CloudMessage, List<InputFile>> inputsOf = [];

    public void Note(InputFile input, MessageCode code, string text) =>
        Add(input, new CloudMessage(code, IsWarning: false, text));

    public void Warn(InputFile input, MessageCode code, string text) =>
        Add(input, new CloudMessage(code, IsWarning: true, text));

    public void Report(int allInputs, Messages messages)
    {
        foreach ((CloudMessage message, List<InputFile> inputs) in inputsOf)
        {
            string named = string.Join(", ", inputs.Take(MostNamed).Select(input => input.Name));
            string others = inputs.Count > MostNamed ? $" and {inputs.Count - MostNamed} more" : "";
            messages.Add(
                inputs.Count == allInputs ? message : message with { Text = $"{named}{others}: {message.Text}" }
            );
        }
    }

    private void Add(InputFile input, CloudMessage message)
    {
        inputsOf.TryAdd(message, []);
        if (inputsOf[message] is not [.., var last] || last != input)
        {
            inputsOf[message].Add(input);
        }
    }
}
