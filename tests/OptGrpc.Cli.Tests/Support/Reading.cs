using System.Text;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Kinds;
using OptGrpc.V1;

namespace OptGrpc.Cli.Tests.Support;

/// <summary>What the readers make of some input, without a server. Messages leave out the file's name.</summary>
internal sealed record Reading(Case[] Cases, string[] Warnings, string[] Failures)
{
    /// <summary>The items of an input that was read without any message.</summary>
    public BatchItem[] Clean
    {
        get
        {
            Assert.Empty(Failures);
            Assert.Empty(Warnings);
            Assert.All(Cases, problem => Assert.Null(problem.Fault));
            return Items;
        }
    }

    public BatchItem[] Items => [.. Cases.Select(problem => problem.Item)];

    public static Reading Of(string command, string text) => Of(command, Encoding.UTF8.GetBytes(text));

    public static Reading Of(string command, byte[] bytes) => Of(command, new MemoryStream(bytes));

    public static Reading Of(string command, Stream input) => Read(command, "-", input);

    public static Reading OfFile(string command, string path) => Read(command, path, Stream.Null);

    public static Reading OfCsv(string command, string text) => OfCsv(command, Encoding.UTF8.GetBytes(text));

    public static Reading OfCsv(string command, byte[] bytes)
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch.PathOf("sheet.csv"), bytes);
        return OfFile(command, scratch.PathOf("sheet.csv"));
    }

    private static Reading Read(string command, string path, Stream input)
    {
        Kind? kind = command == "batch" ? null : AllKinds.List.Single(one => one.Name == command);
        List<Finding> notes = [];
        var terminal = new Terminal(input, Stream.Null, TextWriter.Null, _ => null);
        Case[] cases = [.. new InputReader([path], kind, AllKinds.List, terminal).Read(notes.Add)];
        return new Reading(
            cases,
            [.. notes.OfType<Warning>().Select(note => Show(note.Location, note.Text))],
            [.. notes.OfType<Failure>().Select(note => Show(note.Location, note.Text))]);
    }

    private static string Show(Location location, string text) =>
        $"{location with { File = "" }}: {text}".TrimStart(':', ' ');
}

/// <summary>A pipe whose writer sends a few bytes at a time, so that every word is cut somewhere.</summary>
internal sealed class Trickle(byte[] bytes, int mostAtOnce) : MemoryStream(bytes)
{
    public override bool CanSeek => false;

    public override int Read(byte[] buffer, int offset, int count) =>
        base.Read(buffer, offset, Math.Min(count, mostAtOnce));
}
