using OptGrpc.Cli.Input;
using OptGrpc.V1;

namespace OptGrpc.Cli.Output;

/// <summary>One line a case, as the contests' judges expect it.</summary>
internal sealed class ContestWriter(TextWriter output) : IResultWriter
{
    public void Write(Case problem, BatchResult result)
    {
        if (problem.Kind == BatchItem.ProblemOneofCase.Transport)
        {
            output.Write($"Problem {problem.Number}: ");
        }

        output.WriteLine(result switch
        {
            _ when !result.IsOptimal() => result.OutcomeWord(),
            { Transport: { Minimum: { } least, Maximum: { } most } } =>
                $"{least.Total.Rounded} to {most.Total.Rounded}",
            { Transport: { } transport } => (transport.Minimum ?? transport.Maximum).Total.Rounded,
            { Grading: { } grading } => grading.Average.Rounded,
            _ => result.Blend.Profit.Rounded,
        });
    }
}
