namespace GpuRigid.Ros;

/// <summary>The notes and warnings for the user, in order and without duplicates.</summary>
internal sealed class Log
{
    private readonly OrderedDictionary<string, CloudMessage> byText = [];

    public IReadOnlyList<CloudMessage> All => [.. byText.Values];

    public void Note(MessageCode code, string text) => Add(new CloudMessage(code, IsWarning: false, text));

    public void Warn(MessageCode code, string text) => Add(new CloudMessage(code, IsWarning: true, text));

    public void Add(CloudMessage message) => byText.TryAdd(message.Text, message);
}
