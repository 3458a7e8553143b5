namespace GpuRigid.IO;

/// <summary>The notes and warnings for the user, in order and without duplicates.</summary>
internal sealed class Messages
{
    private readonly OrderedDictionary<string, CloudMessage> byText = [];

    public IReadOnlyList<CloudMessage> All => [.. byText.Values];

    public IReadOnlyList<string> Notes => TextsOf(areWarnings: false);

    public IReadOnlyList<string> Warnings => TextsOf(areWarnings: true);

    public void Note(MessageCode code, string text) => Add(new CloudMessage(code, IsWarning: false, text));

    public void Warn(MessageCode code, string text) => Add(new CloudMessage(code, IsWarning: true, text));

    public void Add(CloudMessage message) => byText.TryAdd(message.Text, message);

    public void Add(Messages other) => Add(other.byText.Values);

    public void Add(IEnumerable<CloudMessage> messages)
    {
        foreach (CloudMessage message in messages)
        {
            Add(message);
        }
    }

    /// <summary>A warning or a note, as the case is.</summary>
    public void Add(MessageCode code, bool isWarning, string text) => Add(new CloudMessage(code, isWarning, text));

    public void Withdraw(string text) => byText.Remove(text);

    private string[] TextsOf(bool areWarnings) =>
        [.. byText.Values.Where(message => message.IsWarning == areWarnings).Select(message => message.Text)];
}
