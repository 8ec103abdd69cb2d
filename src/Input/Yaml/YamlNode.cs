namespace StoScf.Input;

/// <summary>A YAML value and its line. Scalars stay text, so that N, Y and No are never booleans.</summary>
internal abstract class YamlNode(Place place)
{
    public Place Place { get; } = place;

    /// <summary>Whether nothing was written, as after <c>charge:</c>.</summary>
    public bool IsEmpty => this is ScalarNode scalar && string.IsNullOrWhiteSpace(scalar.Text);

    /// <summary>A list's items, or a single value as the only one; none if nothing was written.</summary>
    public IEnumerable<YamlNode> AsItems() => this is ListNode list ? list.Items : IsEmpty ? [] : [this];

    /// <summary>The text of a scalar, or null after a problem is reported.</summary>
    public string? AsText(string what, string cure)
    {
        if (this is ScalarNode scalar && !IsEmpty)
        {
            return scalar.Text.Trim();
        }

        Place.Error(
            IsEmpty ? $"{what} has no value." : $"{what} must be a single value, not {(this is ListNode ? "a list" : "a set of keys")}.",
            cure);
        return null;
    }

    public double? AsNumber(string what) => AsText(what, "Give a number.") is { } text ? Numbers.Read(text, what, Place) : null;

    public int? AsWhole(string what, string cure) => AsText(what, cure) is { } text ? Numbers.ReadWhole(text, what, Place, cure) : null;

    /// <summary>The index of the choice that was written, or null after a problem is reported.</summary>
    /// <param name="what">The key.</param>
    /// <param name="choices">Each choice's spellings in lower case, separated by |, with the documented one first.</param>
    public int? AsChoice(string what, params string[] choices)
    {
        string[] names = Array.ConvertAll(choices, choice => choice.Split('|')[0]);
        string cure = $"Write {string.Join(", ", names[..^1])} or {names[^1]}.";
        if (AsText(what, cure) is not { } text)
        {
            return null;
        }

        string word = Characters.Plain(text).ToLowerInvariant();
        int index = Array.FindIndex(choices, choice => Array.IndexOf(choice.Split('|'), word) >= 0);
        if (index < 0)
        {
            Place.Error($"{what} cannot be {Characters.Quote(text)}.", Spelling.DidYouMean(word, names) + cure);
        }

        return index < 0 ? null : index;
    }

    public bool? AsFlag(string what) => AsChoice(what, "true|yes|on", "false|no|off") is int choice ? choice == 0 : null;
}

/// <summary>A single value.</summary>
/// <param name="place">Its first line.</param>
/// <param name="text">The value as YAML reads it.</param>
/// <param name="lines">Its lines as they were written, where YAML would join them.</param>
internal sealed class ScalarNode(Place place, string text, TextLine[]? lines = null) : YamlNode(place)
{
    public string Text { get; } = text;

    /// <summary>The lines that hold data, without their comments.</summary>
    public IEnumerable<TextLine> Lines =>
        from line in lines ?? Array.ConvertAll(Characters.Lines(Text), part => new TextLine(Place, part))
        let data = Characters.WithoutComment(line.Text)
        where data.Length > 0
        select line with { Text = data };
}

internal sealed class ListNode(Place place, List<YamlNode> items) : YamlNode(place)
{
    public IReadOnlyList<YamlNode> Items { get; } = items;
}

internal sealed record Entry(ScalarNode Key, YamlNode Value);

internal sealed class MapNode(Place place, List<Entry> entries) : YamlNode(place)
{
    public IReadOnlyList<Entry> Entries { get; } = entries;
}
