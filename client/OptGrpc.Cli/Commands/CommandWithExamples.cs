using System.CommandLine;

namespace OptGrpc.Cli.Commands;

/// <summary>A command whose help ends with examples.</summary>
internal abstract class CommandWithExamples(string name, string description, string examples)
    : Command(name, description)
{
    public string Examples => examples;

    protected void AddAll(params IEnumerable<Option> options)
    {
        foreach (Option option in options)
        {
            Add(option);
        }
    }
}
